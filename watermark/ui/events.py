"""From a Gradio event to an action on one visitor's state."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

import gradio as gr
from gradio.events import Dependency

from watermark.pipeline import Pipeline
from watermark.progress import Progress
from watermark.ui.config import ServerConfig
from watermark.ui.controls import Controls
from watermark.ui.strings import Strings
from watermark.ui.visitors import Visitor, Visitors
from watermark.ui.wording import Updates


@dataclass(frozen=True)
class Visit:
    """One event: who sent it, the components' values, and what a view attached to it."""

    visitor: Visitor
    values: Mapping[Any, Any]
    details: Mapping[str, Any]
    controls: Controls

    @property
    def t(self) -> Strings:
        """Read anew each time, since the language may change during long work."""
        return Strings(self.visitor.locale)

    def pipeline(self) -> Pipeline:
        return self.controls.pipeline(self.values)

    def equipped(self, pipeline: Pipeline, progress: Progress) -> Pipeline:
        return replace(pipeline, memo=self.visitor.memo(), progress=progress)


Action = Callable[[Visit], Iterator[Updates]]


class Events:
    def __init__(
        self, config: ServerConfig, visitors: Visitors, controls: Controls, locale: gr.Radio
    ) -> None:
        self._visitors = visitors
        self._controls = controls
        self._locale = locale
        # A text far past the limit is cut to one that is still past it, so its refusal is quick and clear.
        self._cut_long_texts = f"(...values) => watermark.cut(values, {2 * config.longest_text + 2})"

    def on(self, trigger: Any, action: Action, outputs: list[Any], inputs: Iterable[Any] = ()) -> Dependency:
        def handle(values: dict, request: gr.Request, event: gr.EventData) -> Iterator[Any]:
            visitor = self._visitors.visit(request.session_hash or "")
            visitor.locale = values[self._locale] or "en"
            details = event._data if isinstance(event._data, dict) else {}
            yield from action(Visit(visitor, values, details, self._controls))
            # Gradio sends the last update again when the event ends, and by then it may be out of date.
            yield gr.skip()

        return trigger(
            handle,
            inputs={self._locale, *self._controls.inputs, *inputs},
            outputs=outputs,
            js=self._cut_long_texts,
            api_visibility="private",
            show_progress="hidden",
            trigger_mode="multiple",
        )
