"""The API, the login, the limits and the closed routes."""

import json
import socket
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict

import httpx
import pytest
from app_driver import ROOT, SERVER_KEY, card, expect_figures, free_port, running_app
from gradio_client.exceptions import AppError

from watermark import Watermarker, WatermarkError
from watermark.ui.examples import example_text
from watermark.ui.server import serve

TEXT = example_text("library")
LOGIN = ("teacher", "chalk:board")


def as_json(result):
    return json.loads(json.dumps(asdict(result)))


@pytest.fixture(scope="module")
def private_server(tmp_path_factory):
    """With a login, low limits, no network, no models, and the variables that Spaces sets."""
    folder = tmp_path_factory.mktemp("private")
    with running_app(
        folder,
        WATERMARK_KEY=SERVER_KEY,
        WATERMARK_LOGIN=":".join(LOGIN),
        WATERMARK_MAX_MARK_CHARACTERS="300",
        WATERMARK_MAX_DETECT_CHARACTERS="3000",
        HF_HUB_OFFLINE="1",
        HF_HUB_CACHE=str(folder / "no-models"),
        SYSTEM="spaces",
        SPACE_ID="someone/watermark",
        GRADIO_SSR_MODE="true",
    ) as server:
        yield server


def test_the_example_client_marks_and_detects(server):
    script = ROOT / "examples" / "api_client.py"
    output = subprocess.run([sys.executable, script, server.url], capture_output=True, text=True, check=True)
    assert "\nmarked: watermarked" in output.stdout


def test_the_api_has_two_routes_and_returns_the_librarys_fields(server):
    client = server.client()
    assert set(client.view_api(return_format="dict")["named_endpoints"]) == {"/embed", "/detect"}
    found = client.predict(TEXT, key="k", alpha=0.05, api_name="/detect")
    assert found == as_json(Watermarker("k").detect(TEXT, alpha=0.05))


def test_eight_visitors_at_once_get_what_they_would_one_by_one(server):
    client = server.client()
    sentences = [*TEXT.split(". ")[1:5], *example_text("cycling").split("。")[1:5]]

    def embed(number):
        return client.predict(sentences[number], key=f"key {number}", strength="strong", api_name="/embed")

    with ThreadPoolExecutor(8) as pool:
        together = list(pool.map(embed, range(8)))
    assert together == [embed(number) for number in range(8)]
    assert any(marked["swaps"] for marked in together)


def test_without_a_login_the_servers_key_is_never_used(server):
    assert server.url.startswith("http://127.0.0.1:")
    assert server.client().predict(TEXT, api_name="/detect") == as_json(Watermarker().detect(TEXT))
    log = server.log.read_text()
    assert "WATERMARK_LOGIN" in log and SERVER_KEY not in log


def test_behind_a_login_the_servers_key_is_used_but_never_sent(private_server):
    join = httpx.post(f"{private_server.url}gradio_api/call/detect", json={"data": [TEXT]})
    assert join.status_code == 401
    client = private_server.client(auth=LOGIN)
    assert client.predict(TEXT, api_name="/detect") == as_json(Watermarker(SERVER_KEY).detect(TEXT))
    assert SERVER_KEY not in json.dumps(client.config)


def test_as_a_space_the_page_is_not_told_to_fetch_hugging_faces_header(private_server):
    assert private_server.client(auth=LOGIN).config["space_id"] is None


def test_a_visitor_logs_in_and_detects_with_the_servers_key(browser, private_server):
    page = browser.new_page(locale="en-GB")
    page.goto(private_server.url)
    page.fill("input[type=text]", LOGIN[0])
    page.fill("input[type=password]", LOGIN[1])
    page.get_by_role("button", name="Login").click()
    page.click("#detect-button")
    page.click("[data-example=unmarked_en]")
    expect_figures(card(page, "detect", "tested"), Watermarker(SERVER_KEY).detect(example_text("bees")))
    assert SERVER_KEY not in page.content()


@pytest.mark.parametrize(
    ("route", "arguments", "message"),
    [
        ("/embed", {"text": TEXT}, "300 characters.*WATERMARK_MAX_MARK_CHARACTERS"),
        ("/detect", {"text": TEXT, "mode": "precise"}, "300 characters"),
        ("/detect", {"text": TEXT * 2}, "3,000 characters.*WATERMARK_MAX_DETECT_CHARACTERS"),
        ("/detect", {"text": 7}, "must be a string"),
        ("/detect", {"text": TEXT, "scheme": "v2"}, "Choose one of"),
        ("/embed", {"text": TEXT[:290]}, "bert-base-cased"),
    ],
)
def test_refusals_name_their_cause(private_server, route, arguments, message):
    with pytest.raises(AppError, match=message):
        private_server.client(auth=LOGIN).predict(**arguments, api_name=route)


def test_an_enormous_request_is_turned_away(server):
    response = httpx.post(f"{server.url}gradio_api/call/detect", json={"data": ["word " * 600_000]})
    assert response.status_code == 413


def test_no_route_serves_or_stores_files(server):
    # Gradio itself would serve this one, since it lies in its own folder.
    server.temporary.mkdir(exist_ok=True)
    (planted := server.temporary / "planted.txt").write_text("private")
    try:
        for route in (f"file={planted}", f"file={ROOT / 'app.py'}", "deep_link?session_hash=a", "runs"):
            assert httpx.get(f"{server.url}gradio_api/{route}").status_code == 404
    finally:
        planted.unlink()
    assert httpx.post(f"{server.url}gradio_api/upload", files={"files": b"text"}).status_code == 404


def test_a_busy_port_is_reported():
    port = free_port()
    with socket.create_server(("127.0.0.1", port)), pytest.raises(WatermarkError, match=f"{port}.*--port"):
        serve(host="127.0.0.1", port=port)


@pytest.mark.parametrize(
    ("variable", "value"),
    [
        ("WATERMARK_LOGIN", "no password"),
        ("WATERMARK_MAX_MARK_CHARACTERS", "0"),
        ("WATERMARK_MAX_DETECT_CHARACTERS", "x"),
    ],
)
def test_a_bad_variable_stops_the_server(monkeypatch, variable, value):
    monkeypatch.setenv(variable, value)
    with pytest.raises(WatermarkError, match=variable):
        serve()


def test_importing_the_app_loads_no_model():
    check = "import sys, app; sys.exit(bool({'torch', 'transformers'} & set(sys.modules)))"
    subprocess.run([sys.executable, "-c", check], cwd=ROOT, check=True)
