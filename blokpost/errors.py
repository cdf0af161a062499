class Unusable(Exception):
    """A command cannot go on. The message is for the user, and the exit status is 2."""
