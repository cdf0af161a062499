from datetime import timedelta

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from frontend.forms.base import Form, LineOfText, RolesField
from frontend.wording import told_apart
from interlocking.layout import Network
from operations.models import Role, User


class LinkForm(Form):
    roles = RolesField(initial=[Role.SIGNALLER.value])
    lifetime = forms.TypedChoiceField(
        label=_("Lets people in for"),
        help_text=_("Those who have joined keep their roles afterwards, until you revoke the link."),
        choices=[(2, _("2 hours")), (24, _("1 day")), (7 * 24, _("1 week")), (30 * 24, _("30 days"))],
        coerce=lambda hours: timedelta(hours=int(hours)),
        initial=24,
    )
    label = LineOfText(
        label=_("Label (optional)"),
        help_text=_("To tell your links apart, such as “Tuesday's course”."),
        max_length=60,
        required=False,
    )


class RolesForm(Form):
    roles = RolesField(required=False, help_text=_("With no role, the person leaves the railway."))


class NewMemberForm(Form):
    account = forms.TypedChoiceField(label=_("Account"), coerce=lambda pk: User.objects.get(pk=pk))
    roles = RolesField(initial=[Role.SIGNALLER.value])

    def __init__(self, data: QueryDict | None) -> None:
        super().__init__(data)
        accounts = User.objects.filter(is_active=True, is_guest=False).values_list("pk", "name")
        choices = told_apart({str(pk): name for pk, name in accounts})
        self.offer("account", [("", gettext("Choose…")), *choices])


class DisplayForm(Form):
    shows = forms.ChoiceField(label=_("It shows"))

    def __init__(self, data: QueryDict | None, network: Network) -> None:
        super().__init__(data)
        self.titles = {"clock": gettext("The clock"), "line": gettext("The line")} | {
            f"departures:{post.id}": gettext("Departures from %(station)s") % {"station": post.name}
            for post in network.line.posts
            if post.is_station
        }
        self.offer("shows", self.titles.items())
