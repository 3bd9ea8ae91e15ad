import shutil

import pytest
from app_driver import SERVER_KEY, running_app
from playwright.sync_api import expect, sync_playwright

expect.set_options(timeout=60_000)


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    """Has a key but no login, so it must behave as if it had no key."""
    with running_app(tmp_path_factory.mktemp("server"), WATERMARK_KEY=SERVER_KEY) as server:
        yield server


@pytest.fixture(scope="module")
def browser():
    path = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    with sync_playwright() as playwright:
        # With none on PATH, Playwright tries its own and says how to install it.
        yield playwright.chromium.launch(executable_path=path, args=["--disable-gpu"])


@pytest.fixture
def open_page(browser, server):
    """Opens the page as a new visitor. Any script error, or any request to another site, fails the test."""
    contexts, faults = [], []

    def note_if_external(request):
        if not request.url.startswith((server.url, "blob:", "data:")):
            faults.append(request.url)

    def open_page(**options):
        defaults = {"locale": "en-GB", "permissions": ["clipboard-read", "clipboard-write"]}
        contexts.append(browser.new_context(**defaults | options))
        page = contexts[-1].new_page()
        page.set_default_timeout(60_000)
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("request", note_if_external)
        page.goto(server.url)
        page.locator("#mark-toolbar.block .view").wait_for()
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert faults == []


@pytest.fixture
def page(open_page):
    return open_page()
