"""axe-core's verdict on a page, and the sizes that every screen is judged at."""

import os

from axe_playwright_python.sync_playwright import Axe

SIZES = {"desktop": (1280, 800), "tablet": (1024, 768), "phone": (390, 844)}
# Every size, language and theme takes too long for each run, which rotates them instead.
EVERY_SCREEN = os.environ.get("EVERY_SCREEN") == "1"


def serious_violations(page) -> list[str]:
    """One line for each element with a serious or critical violation."""
    return [
        f"{violation['id']} at {node['target']}: {' '.join(node['failureSummary'].split())}"
        for violation in Axe().run(page).response["violations"]
        for node in violation["nodes"]
        if node["impact"] in ("serious", "critical")
    ]
