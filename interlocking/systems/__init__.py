"""The ways in which a section can be worked. None of them knows of another."""
