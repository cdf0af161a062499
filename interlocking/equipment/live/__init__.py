"""Real trains: reports from people and sensors, and the links to hardware and to other clocks."""

from interlocking.core import chapters
from interlocking.core.feature import Feature
from interlocking.equipment.live import (
    detection,
    entering,
    events,
    journal,
    links,
    sensors,
    shunting_duties,
    witnesses,
)

LIVE = Feature(chapters.REAL_TRAINS, (events, links, shunting_duties, witnesses, entering, journal))
SENSORS = Feature(chapters.REAL_TRAINS, (detection, sensors))
