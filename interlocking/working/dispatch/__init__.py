"""How automatic staff keep trains from locking each other in, and when they move a meeting.

A train is sent from one place where it can wait to the next, and only if there will be a track for it and it
will be able to leave again. With two tracks at every such place, that one step of foresight is enough (Lawley
and Reveliotis 2001; Oriolo and Russo Russo, arXiv 2410.05175). So some train can always go, and if only the
order of trains holds it, its meetings are moved. Each question concerns the stations around one train.
"""
