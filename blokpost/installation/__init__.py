"""What every process needs first: its environment, its logging and its database."""
