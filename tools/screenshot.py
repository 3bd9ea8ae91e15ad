"""Remake the README's picture, assets/screenshot.png. Needs Chromium on PATH."""

import re
import shutil
import subprocess
import sys
from pathlib import Path

from playwright.sync_api import Page, sync_playwright

ROOT = Path(__file__).parent.parent
PICTURE = ROOT / "assets" / "screenshot.png"
WIDTH = 1360


def photograph(page: Page, url: str) -> None:
    page.set_default_timeout(600_000)
    page.goto(url)
    page.get_by_role("button", name="Random key").wait_for()
    page.locator("#key input").fill("the key in the picture")
    page.click("[data-example=bees]")
    page.locator("#mark-result .panes .precise").first.wait_for()
    page.locator("#mark-result .words[data-side=marked] .b1[data-swap]").first.click()
    page.locator("#mark-inspector .candidates").wait_for()
    page.mouse.move(0, 0)
    # Shorter frames than on screen, so that the inspector fits into the picture.
    page.add_style_tag(
        content=".view .panes { max-height: 17.2rem } .view .candidates { max-height: 9.1rem }"
        "#mark-input textarea { height: 3.2rem !important; min-height: 0 }"
    )
    inspector = page.locator("#mark-inspector").bounding_box()
    assert inspector is not None
    height = inspector["y"] + inspector["height"] + 12
    page.screenshot(path=PICTURE, clip={"x": 0, "y": 0, "width": WIDTH, "height": height})


def main() -> None:
    PICTURE.parent.mkdir(exist_ok=True)
    with subprocess.Popen([sys.executable, ROOT / "app.py"], stdout=subprocess.PIPE, text=True) as server:
        try:
            assert server.stdout is not None
            if not (address := re.search(r"http://\S+", server.stdout.readline())):
                sys.exit("The app did not start. Its own message is above.")
            with sync_playwright() as playwright:
                browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
                page = browser.new_page(viewport={"width": WIDTH, "height": 1800}, locale="en-GB")
                photograph(page, address[0])
        finally:
            server.terminate()
    print(f"Wrote {PICTURE}")


if __name__ == "__main__":
    main()
