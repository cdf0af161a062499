"""Long work that is done in a process of its own."""
