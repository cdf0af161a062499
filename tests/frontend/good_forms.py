from tests.frontend.pages import PASSWORD, new_password


def changes(world):
    """For each route that changes something, a form that it would accept."""
    return {
        "join": {"name": "Newcomer"},
        "choose-password": new_password("another lever entirely"),
        "setup": {"name": "Usurper", "username": "usurper", **new_password()},
        "own-account": {"name": "Renamed"},
        "own-password": {"current_password": PASSWORD, **new_password("another lever entirely")},
        "new-account": {"name": "New", "username": "new"},
        "account": {"name": "Otto", "username": "otto", "is_administrator": "on", "is_active": "on"},
        "new-railway": {"line": "hellerup-holte", "mode": "strict", "rate": 1, "start": "07:30"},
        "new-member": {"account": world.account.pk, "roles": ["instructor"]},
        "member": {"roles": ["instructor"]},
        "new-link": {"roles": ["instructor"], "lifetime": 24},
        "revoke-link": {},
        "settings": {"name": "Renamed"},
        "next-session": {"name": "Afternoon", "day": "sun", "at_ms": "06:00"},
        "end-railway": {},
        "displays": {"shows": "clock"},
        "revoke-display": {},
        "rest": {"rests": "on"},
        "hardware": {"own_ids": "sensor/p.to.b = 12"},
        "addresses": {"broker_host": "127.0.0.1", "broker_port": 1883, "clock_port": 2000},
        "tokens": {"name": "Display"},
        "revoke-token": {},
        "entry": {"key": "0" * 16, "kind": "remark", "words": "Seen"},
        "report": {"key": "0" * 16, "seen": 3},
        "try-again": {"name": "Again", "mode": "strict"},
        "exercises": {"exercise": "first-train", "mode": "strict"},
    }
