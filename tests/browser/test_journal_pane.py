import time

from playwright.sync_api import expect

from operations.wire import JOURNAL_LINES


def test_the_journal_is_turned_back_to_its_first_entry_and_goes_on_without_a_gap(join, instructor):
    def write(rates):
        for rate in rates:
            instructor.do("set-clock", rate=1 + rate / 100, paused=True)
            time.sleep(0.05)  # within the limit on a socket's messages

    eva = join("Eva").go_to("instructor")
    write(range(1, JOURNAL_LINES + 3))
    eva.region("Journal").get_by_role("button", name="Open").click()
    lines = eva.sheet.get_by_role("listitem")
    expect(lines.last).to_contain_text("×1.62")
    expect(lines).to_have_count(JOURNAL_LINES)

    eva.press(eva.sheet.get_by_role("button", name="Show earlier entries"))
    expect(eva.sheet).to_contain_text("The journal begins here.")
    write(range(JOURNAL_LINES + 3, JOURNAL_LINES + 6))
    expect(lines.filter(has_text="×1.")).to_have_count(JOURNAL_LINES + 5)
