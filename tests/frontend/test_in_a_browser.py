"""What only a real browser can tell: the script, the security policy and the layout."""

import pytest
from playwright.sync_api import expect

from tests.frontend.pages import PASSWORD
from tests.support.server import Server

LONGEST_NAME = "W" * 60


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with Server(tmp_path_factory.mktemp("pages")) as running:
        yield running


@pytest.fixture(scope="module")
def signed_in(browser, server):
    """An administrator with every role on the demo railway."""
    context = browser.new_context(base_url=server.url, permissions=["clipboard-read"])
    page = context.new_page()
    page.goto(server.link)
    page.get_by_label("Your name").fill(LONGEST_NAME)
    page.get_by_role("button", name="Go in").click()
    page.goto(server.setup_link)
    page.get_by_label("User name").fill("ada")
    for field in page.get_by_label("new password").all():
        field.fill(PASSWORD)
    page.get_by_role("button", name="Make me the administrator").click()
    expect(page.get_by_role("status")).to_contain_text("now the administrator")
    page.close()
    return context


@pytest.fixture
def page(signed_in):
    signed_in.clear_cookies(name="django_language")
    complaints = []
    page = signed_in.new_page()
    page.on("pageerror", lambda error: complaints.append(error))
    page.on("console", lambda message: message.type == "error" and complaints.append(message.text))
    yield page
    page.close()
    assert complaints == []


def test_a_copied_link_lets_a_newcomer_in_on_another_browser(browser, page):
    page.goto("/railways/1/people/")
    page.get_by_role("link", name="New join link").click()
    page.get_by_role("button", name="Make the link").click()
    page.get_by_role("button", name="Copy the link").click()
    expect(page.get_by_role("button", name="Copied")).to_be_visible()

    newcomer = browser.new_page(java_script_enabled=False)
    newcomer.goto(page.evaluate("navigator.clipboard.readText()"))
    newcomer.get_by_label("Your name").fill("Newcomer")
    newcomer.keyboard.press("Enter")
    newcomer.wait_for_url("**/railways/1/")
    newcomer.close()


def test_a_double_tap_sends_a_form_once(page):
    page.goto("/railways/new/")
    sent = page.evaluate("""() => {
        const sent = [];
        document.addEventListener("submit", event => {
            sent.push(!event.defaultPrevented);
            event.preventDefault();
        });
        const button = document.querySelector("main form .button");
        button.click();
        button.click();
        return sent;
    }""")
    assert sent == [True, False]


def test_a_password_can_be_shown_and_a_mistake_gets_the_focus(page):
    page.goto("/me/password/")
    page.get_by_role("button", name="Show").first.click()
    expect(page.get_by_label("Your present password")).to_have_attribute("type", "text")
    for field in page.get_by_label("password").all():
        field.fill("a guess")
    page.keyboard.press("Enter")
    expect(page.get_by_label("Your present password")).to_be_focused()


def test_no_page_is_wider_than_a_small_phone_even_in_danish(page):
    page.set_viewport_size({"width": 320, "height": 600})
    page.goto("/")
    page.get_by_role("button", name="Dansk").click()
    expect(page.get_by_role("heading", name="Baner")).to_be_visible()
    page.goto("/accounts/")
    page.get_by_role("link", name=LONGEST_NAME).click()
    page.wait_for_url("**/accounts/*/")
    own_id = page.url.split("/")[-2]  # accounts are numbered with random gaps
    on_the_railway = f"people people/{own_id} people/new links/1 links/1/revoke journals journals/1 reports"
    on_the_railway += " reports/1 journals/side-by-side interventions findings exports exercises"
    others = f"sign-in sign-out me accounts accounts/{own_id} accounts/{own_id}/password-link"
    others += " railways/new rulebook"
    for path in [*(f"railways/1/{each}" for each in on_the_railway.split()), *others.split()]:
        assert page.goto(f"/{path}/").ok, path
        assert page.evaluate("document.documentElement.scrollWidth") <= 320, path
