"""What becomes of a railway: its next session, its end and its deletion."""
