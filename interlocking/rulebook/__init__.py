"""What is allowed: one module for each topic, each rule beside its id, citation and message."""
