"""Whether a train may run as it is made up, and how fast (SR 16–24). Nothing here changes a railway."""
