"""Line definitions and their validation."""

from interlocking.layout.model import Line, Post
from interlocking.layout.network import Network, Track
from interlocking.layout.reading import LineError, bundled_names, load_line, parse_line

__all__ = ["Line", "LineError", "Network", "Post", "Track", "bundled_names", "load_line", "parse_line"]
