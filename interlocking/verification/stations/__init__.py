"""Stations with a track plan: the interlocking alone, and then with trains and faults."""
