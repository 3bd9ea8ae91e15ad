import json
import os
import threading
from dataclasses import dataclass
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl

import pytest

from watermark.evaluation.backends import baidu, service
from watermark.evaluation.corpus import read_corpus

BACKEND_VARIABLES = (
    "OPENAI_",
    "DEEPL_",
    "BAIDU_",
    *(f"WATERMARK_{job}_" for job in ("POLISH", "TRANSLATE", "PIVOT", "PERPLEXITY", "SENTIMENT")),
)


@pytest.fixture(scope="module", autouse=True)
def no_ambient_backends():
    with pytest.MonkeyPatch.context() as patch:
        for name in list(os.environ):
            if name.startswith(BACKEND_VARIABLES):
                patch.delenv(name)
        yield


@pytest.fixture(scope="module")
def sample_texts():
    return read_corpus(None, None, "text", "auto", None).texts


@dataclass
class Request:
    path: str
    headers: dict
    body: dict
    size: int


class MockService(BaseHTTPRequestHandler):
    """Sends the server's queued (status, body, headers) replies first, and then what `answer` returns."""

    def do_POST(self):
        raw = self.rfile.read(int(self.headers["Content-Length"]))
        is_json = "json" in self.headers["Content-Type"]
        body = json.loads(raw) if is_json else dict(parse_qsl(raw.decode()))
        self.server.requests.append(Request(self.path, dict(self.headers), body, len(raw)))
        queued = self.server.queued
        status, reply, headers = queued.pop(0) if queued else (200, self.server.answer(body), {})
        if reply is None:
            return
        content = reply.encode() if isinstance(reply, str) else json.dumps(reply).encode()
        self.send_response(status)
        for name, value in {"Content-Length": str(len(content)), **headers}.items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(content)

    def log_message(self, *arguments):
        pass


@pytest.fixture
def mock_service(monkeypatch):
    """A local server that stands in for all three services. Waits are recorded instead of slept."""
    server = ThreadingHTTPServer(("127.0.0.1", 0), MockService)
    server.requests, server.queued, server.waits, server.pauses = [], [], [], []
    server.url = f"http://127.0.0.1:{server.server_port}"
    monkeypatch.setattr(service, "sleep", server.waits.append)
    monkeypatch.setattr(baidu, "sleep", server.pauses.append)
    for name, value in {
        "NO_PROXY": "127.0.0.1",
        "OPENAI_BASE_URL": f"{server.url}/v1/",
        "OPENAI_API_KEY": "secret-openai",
        "OPENAI_MODEL": "mock-model",
        "DEEPL_SERVER_URL": server.url,
        "DEEPL_AUTH_KEY": "secret-deepl",
        "BAIDU_SERVER_URL": server.url,
        "BAIDU_APP_ID": "2024",
        "BAIDU_SECRET_KEY": "secret-baidu",
    }.items():
        monkeypatch.setenv(name, value)
    threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
    yield server
    server.shutdown()
    server.server_close()
