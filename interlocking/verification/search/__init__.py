"""The exhaustive search: can a hazard arise, and can normal working always be reached again?

There is no second model of the rules. `learning` gives each of the `moves` to the engine's own `decide`
and `evolve`, with `probes` in the state that show which fields were read, and so learns what the move does
in all states that agree on them. `reachability` applies that to whole sets of states, held as decision
diagrams over the `variables` of the `encoding`. `cases` does so for one shape of track and one family of
faults, and `verdict` adds them up.
"""
