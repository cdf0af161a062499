"""The append-only log and journals of every railway, their hash chain, and the daily reports."""
