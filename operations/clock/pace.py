"""How often the server does its rounds, in real seconds. Nothing here imports Django."""

SWEEP_EVERY_S = 1
WATCH_EVERY_S = 2
REPORT_EVERY_S = 10
JOBS_EVERY_S = 2
REST_EVERY_S = 60

# A deadline this near gets a countdown. One further off will be met by a sweep first.
NEAR_S = 1.5 * SWEEP_EVERY_S
# With no sweep for this long the server counts as down, and every railway's clock stands still.
OUTAGE_S = 5 * SWEEP_EVERY_S
# With every clock paused the uptime is written down this seldom, so that the disk can sleep.
IDLE_COUNT_EVERY_S = 60
# A simulated railway's clock runs at most this far past a step that has not been taken.
MOST_LAG_S = 3 * SWEEP_EVERY_S
