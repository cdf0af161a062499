from msgspec.structs import replace

from importing.importer import import_file
from operations.models import Role
from operations.railways.starting import create_railway
from tests.frontend.pages import account, browser_of, text_of
from tests.importing.files import planned_meeting


def test_a_member_prints_a_stations_sheet_and_a_duty_booklet_for_a_day(db):
    line = import_file(planned_meeting(), "Træf.ods").line
    first, second = line.trains
    line = replace(line, trains=(first, replace(second, days=("sun",))))
    railway = create_railway(line, name="Meeting", created_by=None)
    browser = browser_of(account("ann", railway, [Role.SIGNALLER]))

    def page(**query):
        return browser.get(f"/railways/{railway.pk}/sheets/", query)

    def words(**query):
        return " ".join(text_of(page(**query)).split())

    assert ("Tur 2" in words(), "Tur 2" in words(day="sun")) == (False, True)
    assert "11 Nørreby 06:09 06:12 Åkær 2 Post <b>ud</b> Wagons Postvogn to stay" in words(station="soevang")
    assert words(station="").count("Working list for") == 3
    booklet = words(duty="Tur 1", day="sun")
    assert "Sunday · 05:40–07:12 Train 11 · Morgentoget P_Tog At most 75 km/h" in booklet
    assert "Søvang 07:09 07:12 1 Duty Tur 2 takes over" in booklet and "07:21" not in booklet
    assert [page(**{key: "none"}).status_code for key in ("station", "duty")] == [404, 404]
