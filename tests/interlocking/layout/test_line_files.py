import pytest

from interlocking.layout import LineError, Network, bundled_names, load_line, parse_line
from interlocking.vocabulary.times import DAY, HOUR, MINUTE

TEXT = """format = 1
name = "Åby–Bøgsted"

[[post]]
id = "a"
name = "Åby"
kind = "station"
km = 0.0

[[post]]
id = "p"
name = "Pil"
kind = "block-post"
km = 3

[[post]]
id = "b"
name = "Bøgsted"
kind = "station"
km = 6.0

[[section]]
from = "a"
to = "b"
via = ["p"]
system = "double-track-block"

[[train]]
number = "101"
calls = [
  { at = "a", dep = "23:55" },
  { at = "b", arr = "00:05" },
]
"""


def parsed(text):
    return parse_line(text.encode(), "line.toml")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-32", "cp1252"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_a_file_saved_on_windows_reads_the_same(encoding, newline):
    assert parse_line(TEXT.replace("\n", newline).encode(encoding), "line.toml") == parsed(TEXT)


@pytest.mark.parametrize(
    "data", [TEXT.encode("utf-16-le"), TEXT.encode("cp865", "replace"), TEXT.encode() + b"# \xf8"]
)
def test_an_encoding_that_cannot_be_told_is_not_guessed(data):
    with pytest.raises(LineError, match="save it as UTF-8"):
        parse_line(data, "line.toml")


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ("format = 1", "format = 2", 1, '"format" must be 1'),
        ("km = 3", "km = 3,5", 14, "not valid TOML"),
        ("km = 3", "km =\xa03", 14, "a no-break space"),
        ("km = 3", 'km = "3"', 14, "without quotes"),
        ("km = 3", "km = nan", 14, '"km" must be a number'),
        ("km = 3", "km = 7", 22, "must rise or fall"),
        ("km = 3\n", "", 10, '"km" is missing'),
        ('kind = "block-post"', 'knid = "block-post"', 13, 'did you mean "kind"'),
        ('id = "p"', 'id = "P"', 11, "lower-case"),
        ('id = "p"', 'id = "a"', 11, "already a post"),
        ('id = "p"', 'id = "lineman"', 11, "reserved"),
        ('to = "b"', 'to = "c"', 24, 'no post with the id "c"'),
        ('to = "b"', 'to = "p"', 24, "is a block post"),
        ('via = ["p"]\n', "", 11, "in no section"),
        ('"double-track-block"', '"semaphore"', 26, '"double-track-block"'),
        ('arr = "00:05"', 'arr = "0:5"', 32, "a time such as"),
        ('arr = "00:05"', 'arr = "23:50"', 32, "later than it leaves"),
        ('at = "b"', 'at = "p"', 32, 'no station with the id "p"'),
        (', arr = "00:05"', "", 32, "needs arr or dep"),
        ('number = "101"', 'number = "101"\nevery = "0:00"', 30, "at least 00:01"),
        ('number = "101"', 'number = "A"\nevery = "1:00"', 29, "needs a number"),
    ],
)
def test_a_broken_file_gets_its_line_and_cause(old, new, line, cause):
    with pytest.raises(LineError) as raised:
        parsed(TEXT.replace(old, new))
    assert str(raised.value).startswith(f"line.toml:{line}: ")
    assert cause in raised.value.cause


def test_a_train_may_run_past_midnight():
    (leg,) = Network(parsed(TEXT)).services["101"].legs
    assert (leg.departure_ms, leg.arrival_ms) == (DAY - 5 * MINUTE, DAY + 5 * MINUTE)


@pytest.mark.parametrize("time", ['"8.05"', '"8:05"', '"08:05:00"', "08:05:00"])
def test_a_time_may_be_written_in_several_ways(time):
    text = TEXT.replace('"23:55"', time).replace('"00:05"', '"08:15"').replace('"101"', "101")
    assert Network(parsed(text)).services["101"].legs[0].departure_ms == 8 * HOUR + 5 * MINUTE


def test_a_repeating_train_is_numbered_in_twos():
    services = Network(parsed(TEXT.replace('"101"', '"101"\nevery = "0:30"\nuntil = "1:00"'))).services
    departures = {number: service.legs[0].departure_ms // MINUTE for number, service in services.items()}
    assert departures == {"101": 24 * 60 - 5, "103": 25, "105": 55}


@pytest.mark.parametrize("name", bundled_names())
def test_a_bundled_line_is_busy_and_labelled_illustrative(name):
    line = load_line(name)
    assert line.illustrative
    assert len(Network(line).services) >= 30
