"""Trains, and how they move."""
