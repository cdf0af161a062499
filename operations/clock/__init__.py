"""Railway time, and the alarms that wake a railway when something is due."""
