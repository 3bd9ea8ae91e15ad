"""The routes /embed and /detect."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict

import gradio as gr

from watermark.errors import WatermarkError
from watermark.pipeline import Pipeline
from watermark.strengths import DEFAULT_ALPHA
from watermark.ui.config import ServerConfig
from watermark.ui.workers import Workers


def add_api(config: ServerConfig, workers: Workers) -> None:
    def key_or_default(key: str | None) -> str | None:
        return config.default_key if key is None else key

    def embed(
        text: str,
        key: str | None = None,
        language: str = "auto",
        scheme: str = "v1",
        strength: str = "balanced",
    ) -> dict:
        """Mark a text. Returns the marked text, its swaps and its fast detection."""
        with _refusing():
            config.mark_limit.check(text)
            options = (key_or_default(key), language, scheme, strength, config.settings)
            job = workers.slow.submit(lambda progress: Pipeline(*options, progress=progress).mark(text))
            return asdict(job.future.result().marked)

    def detect(
        text: str,
        key: str | None = None,
        language: str = "auto",
        scheme: str = "v1",
        mode: str = "fast",
        alpha: float = DEFAULT_ALPHA,
    ) -> dict:
        """Test a text for the mark. Returns the verdict, the p-value and each word's bit."""
        with _refusing():
            config.limit_for(mode).check(text)
            options = (key_or_default(key), language, scheme, "balanced", config.settings)
            job = workers.lane_for(mode).submit(
                lambda progress: Pipeline(*options, progress=progress).detect(text, mode, alpha)
            )
            return asdict(job.future.result())

    gr.api(embed, api_name="embed")
    gr.api(detect, api_name="detect")


@contextmanager
def _refusing() -> Iterator[None]:
    try:
        yield
    except WatermarkError as error:
        raise gr.Error(str(error), print_exception=False) from None
