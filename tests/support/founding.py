"""Takes an empty server to a running railway through its pages, as its first user does."""

import re
import secrets

from tests.support.client import Visitor, origin_of, railway_in


def found_administrator(setup_link):
    visitor = Visitor(origin_of(setup_link))
    password = secrets.token_urlsafe(16)
    visitor.submit(setup_link, name="Ida", username="ida", password=password, password_again=password)
    return visitor


def found_railway(visitor):
    """Start Hellerup–Holte with no train on it yet. It becomes the visitor's `railway`."""
    fields = {"name": "Nordbanen", "line": "hellerup-holte", "mode": "strict", "rate": 1, "start": "07:30"}
    visitor.railway = railway_in(visitor.submit("/railways/new/", **fields))


def hand_out_link(instructor):
    fields = {"roles": ["signaller", "station-master"], "lifetime": 2}
    handout = instructor.submit(f"/railways/{instructor.railway}/links/new/", **fields)
    return instructor.url + re.search(r"/join/[\w-]+/", instructor.get(handout))[0]
