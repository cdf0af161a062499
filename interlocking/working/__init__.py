"""What the block systems share: seats, messages, signals, trains, and what to do when things go wrong."""
