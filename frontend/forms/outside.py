"""A railway's broker, clock, device ids and API tokens."""

import ipaddress
import re
import ssl
import textwrap
from typing import Any, cast

from django import forms
from django.core.validators import RegexValidator, URLValidator
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from frontend.forms.base import Form, LineOfText
from hardware.devices import Kind, Topics, devices
from hardware.meeting_clock import time_url
from hardware.payloads import ASPECTS
from interlocking import engine
from interlocking.layout import Network
from journals.wording import say
from operations.links.sharing import rivals
from operations.models import Wiring
from operations.people.tokens import seats_for_tokens

_TOPIC = r"[^\s+#$\x00-\x1f\x7f-\x9f][^+#\x00-\x1f\x7f-\x9f]*"
_ASPECTS = {
    "stop": _("The masts' aspect for stop"),
    "clear": _("The masts' aspect for clear"),
    "draw_forward": _("The masts' aspect for “stop and draw forward”"),
    "advance_at_rest": _("The aspect of a distant or through signal at rest"),
    "advance_clear": _("The aspect of a distant or through signal that is clear"),
}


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
    broker_authority = forms.CharField(
        label=_("The club's own certificate authority (optional)"),
        help_text=_("Paste its certificate here, from BEGIN CERTIFICATE to END CERTIFICATE."),
        widget=forms.Textarea({"rows": 3, "spellcheck": "false"}),
        max_length=20_000,
        required=False,
    )
    take_over = forms.BooleanField(required=False, widget=forms.HiddenInput)
    clock_address = forms.CharField(
        label=_("MRclock address"),
        help_text=_(
            "Usually the multicast group 239.50.50.20, or else one of this server's own addresses. "
            "Left empty, no MRclock is followed."
        ),
        required=False,
    )
    clock_port = _port(_("The MRclock's port"))
    clock_url = forms.CharField(
        label=_("Or the address of a module meeting clock"),
        help_text=_("Its web address, which begins with http:// or https://."),
        max_length=200,
        required=False,
        validators=[URLValidator(["http", "https"])],
    )
    clock_name = LineOfText(
        label=_("The clock's name"),
        help_text=_(
            "A module meeting clock needs it. Left empty, the first MRclock that is heard is followed."
        ),
        max_length=60,
        required=False,
    )

    def __init__(self, data: Any, wiring: Wiring) -> None:
        columns = (name for name in self.base_fields if name != "take_over")
        super().__init__(data, initial={name: getattr(wiring, name) for name in columns})
        self._railway_id = wiring.pk
        self.rivals: list[Wiring] = []

    def clean(self) -> dict[str, Any]:
        chosen = self.cleaned_data
        if chosen.get("clock_url") and chosen.get("clock_address"):
            self.add_error("clock_url", gettext("A railway follows one clock. Empty one of the addresses."))
        elif chosen.get("clock_url") and not time_url(chosen["clock_url"], chosen.get("clock_name", "")):
            self.add_error("clock_name", gettext("Give the name that the clock has on that server."))
        if chosen.get("broker_authority") and not chosen.get("broker_tls"):
            self.add_error("broker_tls", gettext("A certificate is of use only with TLS."))
        topics = [chosen.get(name) for name in ("broker_host", "broker_port", "topic_prefix")]
        self.rivals = [] if None in topics else list(rivals(self._railway_id, *cast(Any, topics)))
        if self.rivals:
            words = {"name": self.rivals[0].railway.name}
            label = gettext("Move the hardware over from “%(name)s”") % words
            self.fields["take_over"].widget, self["take_over"].label = forms.CheckboxInput(), label
            if not chosen["take_over"]:
                cause = gettext(
                    "“%(name)s” uses this broker and prefix. Choose another prefix, or tick this."
                )
                self.add_error("take_over", forms.ValidationError(cause, params=words))
        chosen.pop("take_over", None)
        return chosen

    def clean_broker_authority(self) -> str:
        written = self.cleaned_data["broker_authority"]
        found = re.findall(r"BEGIN CERTIFICATE-{5}([^-]*)-{5}END CERTIFICATE", written)
        # Line breaks are often lost in the pasting, and a private key that came along is not kept.
        lines = ("\n".join(textwrap.wrap("".join(body.split()), 64)) for body in found)
        certificates = "".join(f"{ssl.PEM_HEADER}\n{body}\n{ssl.PEM_FOOTER}\n" for body in lines)
        try:
            if written:
                ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT).load_verify_locations(cadata=certificates)
        except (ssl.SSLError, ValueError, TypeError):
            raise forms.ValidationError(gettext("This is not a certificate in PEM form.")) from None
        return certificates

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


class DevicesForm(Form):
    own_ids = forms.CharField(
        label=_("Ids that the layout already has"),
        help_text=_("One on each line, such as: sensor/lyngby.to.holte = 12"),
        widget=forms.Textarea({"rows": 5, "spellcheck": "false"}),
        max_length=200_000,
        required=False,
    )

    def __init__(self, data: Any, network: Network, wiring: Wiring) -> None:
        own_ids = "\n".join(f"{name} = {id}" for name, id in wiring.own_ids.items())
        super().__init__(data, initial={"own_ids": own_ids, **wiring.aspects})
        self._network = network
        for aspect, label in _ASPECTS.items():
            self.fields[aspect] = LineOfText(
                label=label,
                max_length=60,
                required=False,
                widget=forms.TextInput({"placeholder": ASPECTS[aspect]}),
                validators=[RegexValidator(";", _("An aspect's name cannot hold ;."), inverse_match=True)],
            )

    def columns(self) -> dict[str, object]:
        chosen = self.cleaned_data
        return {"own_ids": chosen["own_ids"], "aspects": {a: chosen[a] for a in ASPECTS if chosen[a]}}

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
