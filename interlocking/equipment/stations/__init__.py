"""Stations with a track plan: their frames, station block, routes and faults (SA 1–103; SR 11, 12, 31)."""

from interlocking.core import chapters
from interlocking.core.feature import Feature
from interlocking.equipment.stations import (
    advance_signals,
    bells,
    closing,
    events,
    fault_rules,
    faults,
    frame,
    journal,
    movement,
    planned_work,
    rules,
    station_block,
    track_use,
)

FRAME = Feature(chapters.STATIONS, (advance_signals, frame))
TRACK_USE = Feature(chapters.TRACKS, (track_use,))
ROUTES = Feature(chapters.STATIONS, (events, closing, rules, movement, journal))
STATION_FAULTS = Feature(chapters.STATION_FAULTS, (planned_work, faults, fault_rules))
STATION_BLOCK = Feature(chapters.STATIONS, (station_block, bells))
