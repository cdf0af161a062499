"""Keeps railways connected to their brokers and clocks."""
