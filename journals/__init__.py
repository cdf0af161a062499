"""The append-only log and journals of every railway, their hash chain, reports and exports."""
