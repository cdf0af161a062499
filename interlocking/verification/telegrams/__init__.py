"""The search of single track, and of whatever else is worked by telegram.

Both directions and the order of trains bear on each other here, so states are taken one by one rather than as
sets. That needs tighter bounds than the double-track block has.
"""
