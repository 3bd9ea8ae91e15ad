"""Run the app as its owner would, and drive the page as a visitor would."""

import os
import re
import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from gradio_client import Client
from playwright.sync_api import expect

ROOT = Path(__file__).parents[2]
# Long enough to download a model on a slow day. Nothing is timed.
PATIENCE_SECONDS = 900
SERVER_KEY = "the owner's secret"


@dataclass(frozen=True)
class Server:
    url: str
    log: Path
    temporary: Path

    def client(self, **options):
        return Client(self.url, verbose=False, analytics_enabled=False, **options)


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


@contextmanager
def running_app(folder, **variables):
    inherited = {name: value for name, value in os.environ.items() if not name.startswith("WATERMARK_")}
    log, temporary = folder / "server.log", folder / "gradio"
    environment = inherited | {"GRADIO_SERVER_PORT": str(free_port()), "GRADIO_TEMP_DIR": str(temporary)}
    with log.open("w") as output:
        process = subprocess.Popen(
            [sys.executable, ROOT / "app.py"], env=environment | variables, stdout=output, stderr=output
        )
    try:
        deadline = time.monotonic() + PATIENCE_SECONDS
        while not (address := re.search(r"running at (http://\S+) ", log.read_text())):
            assert process.poll() is None and time.monotonic() < deadline, log.read_text()
            time.sleep(0.2)
        yield Server(address[1], log, temporary)
    finally:
        process.kill()
        process.wait()


def wait_for(page, selector):
    """Wait for slow work, but fail at once if the page reports an error instead."""
    failure = page.locator(".notice.error:visible, .notice:visible:has-text('A fault')")
    page.locator(selector).or_(failure).first.wait_for(timeout=PATIENCE_SECONDS * 1000)
    assert failure.all_inner_texts() == []


def wait_until_marked(page):
    wait_for(page, "#mark-result .card[data-side=marked] .precise b")


def mark_example(page, name):
    page.click(f"#mark [data-example={name}]")
    wait_until_marked(page)


def mark_text(page, text):
    page.fill("#mark-input textarea", text)
    page.click("#mark-run")
    wait_until_marked(page)


def upload(page, tab, name, data):
    page.set_input_files(f"#{tab} input[type=file]", {"name": name, "mimeType": "text/plain", "buffer": data})


def copied(page, tab="mark"):
    page.evaluate("navigator.clipboard.writeText('')")
    page.click(f"#{tab}-result [data-action=copy]")
    page.wait_for_function("navigator.clipboard.readText()")
    return page.evaluate("navigator.clipboard.readText()")


def downloaded(page, selector):
    with page.expect_download() as event:
        page.click(f"{selector} [data-action=download]")
    return event.value.suggested_filename, Path(event.value.path()).read_bytes()


def card(page, tab, side):
    return page.locator(f"#{tab}-result .card[data-side={side}]")


def words(page, side, selector="i", tab="mark"):
    return page.locator(f"#{tab}-result .words[data-side={side}] {selector}")


def expect_figures(card, detection):
    cells = card.locator(f"tr.{detection.mode} td")
    expect(cells.nth(0)).to_have_text(f"{detection.ones:,} / {detection.total:,}")
    expect(cells.nth(1)).to_have_text(f"{detection.z_score:.2f}")
    digits = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")
    shown = float(cells.nth(2).inner_text().replace("×10", "e").translate(digits))
    assert 0.94 < shown / detection.p_value < 1.06
