"""A railway's broker, clock, device ids and API tokens."""

import ipaddress
import re
from typing import Any

from django import forms
from django.core.validators import RegexValidator
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from frontend.forms.base import Form, LineOfText
from hardware.devices import Kind, Topics, devices
from interlocking import engine
from interlocking.layout import Network
from journals.wording import say
from operations.people.tokens import seats_for_tokens

_TOPIC = r"[^\s+#$\x00-\x1f\x7f-\x9f][^+#\x00-\x1f\x7f-\x9f]*"


def _port(label: Any) -> forms.IntegerField:
    return forms.IntegerField(label=label, min_value=1, max_value=65535)


class AddressesForm(Form):
    broker_host = forms.CharField(
        label=_("MQTT broker"),
        help_text=_("Its name or address, without a port. Left empty, there is no hardware."),
        max_length=253,
        required=False,
    )
    broker_port = _port(_("The broker's port"))
    topic_prefix = forms.CharField(
        label=_("Topic prefix"),
        help_text=_("What stands before track/. It is empty in current JMRI, and /trains/ in older ones."),
        max_length=59,
        required=False,
        validators=[RegexValidator(rf"\A{_TOPIC}\Z", _("A topic cannot hold + or #, or begin with $."))],
    )
    broker_username = LineOfText(
        label=_("User name at the broker (optional)"), max_length=200, required=False
    )
    broker_password = forms.CharField(
        label=_("Password at the broker"),
        help_text=_("Left empty, it stays as it is, unless the broker or the user name changes."),
        widget=forms.PasswordInput({"autocomplete": "new-password"}),
        max_length=200,
        strip=False,
        required=False,
    )
    broker_tls = forms.BooleanField(label=_("The broker uses TLS"), required=False)
    clock_address = forms.CharField(
        label=_("MRclock address"),
        help_text=_(
            "Usually the multicast group 239.50.50.20, or else one of this server's own addresses. "
            "Left empty, no MRclock is followed."
        ),
        required=False,
    )
    clock_port = _port(_("The MRclock's port"))
    clock_name = LineOfText(
        label=_("The MRclock's name (optional)"),
        help_text=_("Left empty, the first clock that is heard is followed."),
        max_length=60,
        required=False,
    )

    def clean_broker_host(self) -> str:
        host: str = self.cleaned_data["broker_host"]
        if host and not re.fullmatch(r"([\w-]{1,63}\.)*[\w-]{1,63}\.?", host, re.ASCII):
            try:
                ipaddress.ip_address(host)
            except ValueError:
                raise forms.ValidationError(gettext("Give only the name or the address.")) from None
        return host

    def clean_topic_prefix(self) -> str:
        prefix: str = self.cleaned_data["topic_prefix"]
        return prefix if not prefix or prefix.endswith("/") else f"{prefix}/"

    def clean_clock_address(self) -> str:
        written = self.cleaned_data["clock_address"]
        try:
            return str(ipaddress.IPv4Address(written)) if written else ""
        except ValueError:
            raise forms.ValidationError(gettext("Give four numbers with full stops between.")) from None


class OwnIdsForm(Form):
    own_ids = forms.CharField(
        label=_("Ids that the layout already has"),
        help_text=_("One on each line, such as: sensor/lyngby.to.holte = 12"),
        widget=forms.Textarea({"rows": 5, "spellcheck": "false"}),
        max_length=200_000,
        required=False,
    )

    def __init__(self, data: Any, network: Network, own_ids: dict[str, str]) -> None:
        super().__init__(
            data, initial={"own_ids": "\n".join(f"{name} = {id}" for name, id in own_ids.items())}
        )
        self._network = network

    def clean_own_ids(self) -> dict[str, str]:
        known = {str(device).casefold(): str(device) for _, device in devices(self._network)}
        found: dict[str, str] = {}
        for written in filter(str.strip, self.cleaned_data["own_ids"].splitlines()):
            name, _, id = (
                part.strip() for part in written.replace("\t", "=", "=" not in written).partition("=")
            )
            name = known.get(name.casefold().removeprefix("track/"), "")
            if not name or name in found or len(id) > 60 or not re.fullmatch(_TOPIC, id):
                cause = gettext(
                    "“%(line)s” must name a device from the list once, then = and an id without + or #."
                )
                raise forms.ValidationError(cause, params={"line": written.strip()[:200]})
            found[name] = id
        topics = Topics(self._network, "", found).of
        first = {topic: device for device, topic in topics.items()}
        for device, topic in topics.items():
            if first[topic] != device and device.kind is not Kind.SENSOR:
                raise forms.ValidationError(
                    gettext("Only sensors can share an id: %(topic)s"), params={"topic": topic}
                )
        return found


class TokenForm(Form):
    name = LineOfText(
        label=_("The program's name"), help_text=_("As it is to be written in the journals."), max_length=60
    )
    seat = forms.ChoiceField(label=_("What it may do"), required=False)

    def __init__(self, data: Any, network: Network) -> None:
        super().__init__(data)
        seats = ((seat, say(engine.seat_title(network, seat))) for seat in seats_for_tokens(network))
        self.offer("seat", [("", gettext("Read everything, and change nothing")), *seats])
