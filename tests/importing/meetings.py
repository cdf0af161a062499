"""Random XPLN workbooks of any size, for the tests and the benchmark."""

from itertools import pairwise
from random import Random

from importing.times import clock
from tests.importing.files import route, station, train


def random_meeting(seed, stations, trains, rings=0):
    """A branching network, and trains that run a few stations through it and now and then turn."""
    random = Random(seed)
    sheets = {"StationTrack": [], "Routes": [], "Trains": []}
    around, tracks = {}, {}

    def join(one, other):
        around[one].append(other)
        around[other].append(one)
        chain, count = [one, other], random.choice((1, 1, 2))
        if random.random() < 0.3:
            chain.insert(1, f"B{len(sheets['Routes'])}")
            sheets["StationTrack"] += station(chain[1], f"Post {chain[1]}", "1", kind="Block")
        for start, end in pairwise(chain):
            here = random.randrange(30)
            sheets["Routes"].append(route(start, here, end, here + random.randint(2, 9), count))

    for index in range(stations):
        name = f"S{index}"
        earlier = list(around)
        around[name], tracks[name] = [], [str(n + 1) for n in range(random.randint(2, 5))]
        sheets["StationTrack"] += station(name, f"By {index}", *tracks[name])
        if earlier:
            join(random.choice(earlier[-3:]), name)
    for _ in range(rings):
        one, other = random.sample(list(around), 2)
        if other not in around[one]:
            join(one, other)
    for number in range(trains):
        here, before, calls = random.choice(list(around)), None, []
        time = 6 * 3600 + 60 * (number * 14 * 60 // trains)
        for _ in range(random.randint(2, 6)):
            stop = 60 * random.choice((0, 2, 5))
            calls.append((here, random.choice(tracks[here]), clock(time), clock(time + stop)))
            time += stop + 60 * random.randint(5, 9)
            before, here = here, random.choice([each for each in around[here] if each != before] or [before])
        sheets["Trains"] += train(str(100 + number), *calls)
    return sheets
