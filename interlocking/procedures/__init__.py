"""What commands do when they are not refused, other than to the apparatus and to trains."""
