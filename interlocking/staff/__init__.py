"""Automatic staff, and the guidance for people, which is the same knowledge.

Each seat proposes ordinary commands in order of urgency. Whether one is allowed is left to the rules.
"""
