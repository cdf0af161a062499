"""Model railway hardware: JMRI's MQTT topics, a link to a broker, and MRclock. It has no Django."""
