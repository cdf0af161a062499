"""From other people's files to a line, and back. It has no Django and stores nothing."""
