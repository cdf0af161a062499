// Conveniences only: every page works without them.

/** Shows the buttons that need this script, and gives them their job. */
function enable(selector, act) {
  for (const button of document.querySelectorAll(selector)) {
    button.hidden = false;
    button.addEventListener("click", () => act(button));
  }
}

enable("[data-prints]", () => print());

enable("[data-reveals]", (button) => {
  const field = document.getElementById(button.dataset.reveals);
  const hidden = field.type === "password";
  field.type = hidden ? "text" : "password";
  button.setAttribute("aria-pressed", hidden);
});

enable("[data-copies]", (button) => {
  getSelection().selectAllChildren(document.getElementById(button.dataset.copies));
  // The Clipboard API is missing on plain-HTTP pages, which is what a hall's network serves.
  if (document.execCommand("copy")) button.textContent = button.dataset.done;
});

// A double tap must not start two railways. The pause is short, so that a lost request can be sent again.
const DOUBLE_TAP_MS = 4000;
for (const form of document.querySelectorAll("form[method=post]")) {
  form.addEventListener("submit", (event) => {
    if (form.hasAttribute("aria-busy")) return event.preventDefault();
    form.setAttribute("aria-busy", "true");
    setTimeout(() => form.removeAttribute("aria-busy"), DOUBLE_TAP_MS);
  });
}

// An export or a check that is being made in the background.
const POLL_MS = 1000;
for (const bar of document.querySelectorAll("progress[data-follows]")) {
  const poll = setInterval(async () => {
    const job = await fetch(bar.dataset.follows).then(
      (response) => (response.ok ? response.json() : null),
      () => null,
    );
    if (!job) return;
    bar.value = job.percent;
    if (job.pending) return;
    clearInterval(poll);
    location.reload();
  }, POLL_MS);
}

// Parts that change by themselves are taken from a fresh copy of the page, which leaves what is typed alone.
const REFRESH_MS = 2000;
async function refresh(parts) {
  const response = document.hidden ? null : await fetch(location.href).catch(() => null);
  if (response?.ok) {
    const page = new DOMParser().parseFromString(await response.text().catch(() => ""), "text/html");
    for (const part of parts) {
      const fresh = page.getElementById(part.id);
      if (fresh && fresh.innerHTML !== part.innerHTML) part.replaceChildren(...fresh.childNodes);
    }
  }
  setTimeout(refresh, REFRESH_MS, parts);
}
const refreshed = document.querySelectorAll("[data-refreshed]");
if (refreshed.length) setTimeout(refresh, REFRESH_MS, refreshed);

if (matchMedia("(max-width: 520px)").matches) {
  document.querySelector("[data-folds-on-phones]")?.removeAttribute("open");
}

// On a narrow screen the row of tabs scrolls sideways.
const tab = document.querySelector(".tabs [aria-current]");
tab?.parentElement.scrollTo(tab.offsetLeft + tab.offsetWidth / 2 - innerWidth / 2, 0);

// On a long form, the mistake may be out of sight.
document.querySelector("[aria-invalid]")?.focus();
