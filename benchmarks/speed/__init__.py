"""The server against a bare Channels relay, and against itself under load: `make bench`."""
