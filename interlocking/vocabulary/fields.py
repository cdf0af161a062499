"""What may stand in a field of a command or a line file."""

from typing import Annotated

from msgspec import Meta

MAX_WORDS_LENGTH = 400
MOST_VEHICLES = 100
LOWEST_KMH, HIGHEST_KMH = 20, 200

Name = Annotated[str, Meta(min_length=1, max_length=100, pattern=r"\A[\w.>:-]+\Z")]
TrainNumber = Annotated[str, Meta(pattern=r"\A[A-Za-z0-9][A-Za-z0-9-]{0,11}\Z")]
ClockTime = Annotated[str, Meta(pattern=r"\A([01]?[0-9]|2[0-3])[:.][0-5][0-9]\Z")]
Minutes = Annotated[int, Meta(ge=1, le=24 * 60)]
# Something visible, on one line, without control characters.
Words = Annotated[
    str, Meta(max_length=MAX_WORDS_LENGTH, pattern=r"\A(?=.*\S)[^\x00-\x1f\x7f-\x9f\ud800-\udfff]+\Z")
]
Kmh = Annotated[int, Meta(ge=LOWEST_KMH, le=HIGHEST_KMH, multiple_of=5)]  # SR 24.2
