"""Changing a railway: people's commands, and the turns of trains and automatic staff."""
