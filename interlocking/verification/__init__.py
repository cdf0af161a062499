"""Proof by example and by search: the scenario player, the simulation and the exhaustive checker."""
