"""Exercises that people attempt."""
