"""What a supervisor needs to know of a record beyond what the staff write, and the rulebook as a book."""
