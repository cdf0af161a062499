"""What is physically possible: the parts, and each block system built from them."""
