from django.urls import include, path

from frontend.views import (
    accounts,
    appearance,
    console,
    entrance,
    integrity,
    join,
    journals,
    links,
    own_account,
    people,
    railways,
    reports,
    stations,
)

_on_a_railway = [
    path("", console.console, name="railway"),
    path("seat/<str:seat>/", console.console, name="seat"),
    path("stations/<str:post>/", stations.station_plan, name="station-plan"),
    path("people/", people.people, name="people"),
    path("people/new/", people.new_member, name="new-member"),
    path("people/<int:user_id>/", people.edit_member, name="member"),
    path("links/new/", links.new_link, name="new-link"),
    path("links/<int:link_id>/", links.show_link, name="link"),
    path("links/<int:link_id>/revoke/", links.revoke_link, name="revoke-link"),
    path("journals/", journals.journals, name="journals"),
    path("journals/<int:number>/", journals.entry, name="entry"),
    path("journals/check/", integrity.check_integrity, name="check-integrity"),
    path("interventions/", journals.interventions, name="interventions"),
    path("findings/", journals.findings, name="findings"),
    path("reports/", reports.reports, name="reports"),
    path("reports/<int:day_number>/", reports.report, name="report"),
]

urlpatterns = [
    path("", railways.home, name="home"),
    path("appearance/", appearance.choose, name="appearance"),
    path("sign-in/", entrance.SignIn.as_view(), name="sign-in"),
    path("sign-out/", entrance.sign_out, name="sign-out"),
    path("setup/<slug:token>/", entrance.set_up, name="setup"),
    path("password/<int:user_id>/<slug:token>/", entrance.choose_password, name="choose-password"),
    path("join/<slug:token>/", join.join, name="join"),
    path("me/", own_account.own_account, name="own-account"),
    path("me/password/", own_account.own_password, name="own-password"),
    path("accounts/", accounts.account_list, name="accounts"),
    path("accounts/new/", accounts.new_account, name="new-account"),
    path("accounts/<int:user_id>/", accounts.edit_account, name="account"),
    path("accounts/<int:user_id>/password-link/", accounts.password_link, name="password-link"),
    path("railways/new/", railways.new_railway, name="new-railway"),
    path("railways/<int:railway_id>/", include(_on_a_railway)),
]
