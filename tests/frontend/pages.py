"""Reading a response as a browser would."""

import re
from html.parser import HTMLParser

from django.test import Client

from operations.models import Membership, User

PASSWORD = "lever bell crank"


class Html(HTMLParser):
    def __init__(self, response):
        super().__init__()
        self.elements = []
        self._words = []
        self.feed(response.content.decode())

    def handle_starttag(self, tag, attributes):
        self.elements.append((tag, dict(attributes)))

    def handle_data(self, data):
        self._words.append(data)

    @property
    def text(self):
        return " ".join("".join(self._words).split())

    def all(self, tag, **attributes):
        return [found for name, found in self.elements if name == tag and attributes.items() <= found.items()]

    @property
    def links(self):
        return [anchor["href"] for anchor in self.all("a")]

    @property
    def address(self):
        """The link that the page hands out."""
        return re.search(r"https?://\S+", self.text)[0]

    @property
    def entry_numbers(self):
        return [int(row["id"].removeprefix("entry-")) for row in self.all("tr") if "id" in row]


def text_of(response):
    return Html(response).text


def browser_of(user):
    browser = Client()
    browser.force_login(user, "django.contrib.auth.backends.ModelBackend")
    return browser


def account(username, railway=None, roles=(), **fields):
    user = User.objects.create_user(username, PASSWORD, **fields)
    for role in roles:
        Membership.objects.create(user=user, railway=railway, role=role)
    return user


def new_password(password=PASSWORD):
    return {"password": password, "password_again": password}


def is_signed_in(browser):
    return browser.get("/").status_code == 200
