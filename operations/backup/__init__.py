"""Backups: a file that either database can be written to and restored from. docs/backups.md describes it."""
