"""Breaks running servers under scripted consoles, then checks the record. See docs/reliability.md."""
