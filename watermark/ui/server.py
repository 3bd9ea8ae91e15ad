"""Start the web server."""

import os
import socket
import sys
import time
from datetime import datetime, timedelta

import gradio as gr
from starlette.middleware import Middleware

from watermark.errors import WatermarkError
from watermark.settings import Settings
from watermark.ui.config import ServerConfig
from watermark.ui.gate import Gate
from watermark.ui.page import build_page
from watermark.ui.theme import THEME, head_html
from watermark.ui.visitors import IDLE_SECONDS, MAX_VISITORS, Visitors
from watermark.ui.workers import Workers
from watermark.ui.zero_gpu import prepare_zero_gpu

_SWEEP_SECONDS = 60
# Every job in either lane has a thread watching it; the rest answer clicks.
_SPARE_THREADS = 20
_MAX_WAITING_EVENTS = 200
# JSON may spell one character as two escapes of six bytes.
_BODY_BYTES_PER_CHARACTER = 12
_BODY_BYTES_BESIDES_TEXT = 1 << 18


def serve(
    *,
    host: str | None = None,
    port: int | None = None,
    settings: Settings | None = None,
    key: str | None = None,
) -> None:
    """Serve the page and the API until interrupted. Visitors get `key` only behind a login."""
    settings = settings or Settings()
    if os.environ.get("SPACES_ZERO_GPU", "").lower() in ("1", "true"):
        settings = prepare_zero_gpu(settings)
    config = ServerConfig.from_environment(os.environ, settings, key)
    host = host or os.environ.get("GRADIO_SERVER_NAME") or "127.0.0.1"
    _require_address(host, port)
    if key and not config.login:
        print(
            "The page will not use the server's key, since any visitor could then forge your mark. "
            "Type the key into the page, or set WATERMARK_LOGIN=name:password.",
            file=sys.stderr,
        )
    visitors, workers = Visitors(), Workers()
    page = build_page(config, visitors, workers)
    try:
        url = _launch(page, config, workers, host, port)
        print(f"The app is running at {url} (Ctrl+C stops it)", flush=True)
        while True:
            time.sleep(_SWEEP_SECONDS)
            visitors.forget_idle()
            forget_idle_sessions(page, datetime.now())
    except KeyboardInterrupt:
        workers.cancel_all()
        page.close(verbose=False)


def forget_idle_sessions(page: gr.Blocks, now: datetime) -> None:
    """Gradio keeps each session's last inputs, key and text among them, until newer sessions crowd it out."""
    sessions = page.state_holder
    assert sessions is not None
    with sessions.lock:
        for session, last_used in list(sessions.time_last_used.items()):
            if now - last_used > timedelta(seconds=IDLE_SECONDS):
                sessions.session_data.pop(session, None)
                del sessions.time_last_used[session]


def _require_address(host: str, port: int | None) -> None:
    """Gradio reports every failure to listen as a lack of free ports, after a long wait."""
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        socket.create_server((host.strip("[]"), port or 0), family=family).close()
    except (OSError, OverflowError, TypeError) as error:
        place = f"{host}:{port}" if port else host
        raise WatermarkError(
            f"Cannot listen on {place}: {error}. Stop what is using it, or choose another --port or --host."
        ) from error


def _launch(page: gr.Blocks, config: ServerConfig, workers: Workers, host: str, port: int | None) -> str:
    max_body_bytes = config.longest_text * _BODY_BYTES_PER_CHARACTER + _BODY_BYTES_BESIDES_TEXT
    page.max_threads = workers.slow.places + workers.fast.places + _SPARE_THREADS
    # Told that it is a Space, the page would add Hugging Face's header, which fetches Google's fonts.
    page.space_id = None
    page.queue(api_open=False, max_size=_MAX_WAITING_EVENTS, default_concurrency_limit=None)
    try:
        _, url, _ = page.launch(
            server_name=host,
            server_port=port,
            auth=config.login,
            theme=THEME,
            head=head_html(),
            app_kwargs={"middleware": [Middleware(Gate, max_body_bytes=max_body_bytes)]},
            max_threads=page.max_threads,
            state_session_capacity=2 * MAX_VISITORS,
            footer_links=[],
            run_history=False,
            enable_monitoring=False,
            mcp_server=False,
            ssr_mode=False,
            pwa=False,
            share=False,
            quiet=True,
            prevent_thread_lock=True,
        )
    except OSError as error:
        raise WatermarkError(f"Cannot start the server on {host}. Choose another --port. {error}") from error
    return url
