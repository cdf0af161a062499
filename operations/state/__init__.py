"""Reading a railway: its state, its clock, and what has happened on it."""
