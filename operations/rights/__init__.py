"""Who someone is, and what their roles allow."""
