"""What each record writes in the journals."""
