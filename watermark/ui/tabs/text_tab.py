"""A tab that takes a typed or uploaded text, and lets the visitor inspect the result word by word."""

from abc import abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import gradio as gr

from watermark.pipeline import Pipeline
from watermark.ui.config import Limit
from watermark.ui.events import Visit
from watermark.ui.strings import Strings
from watermark.ui.tabs.base import Tab
from watermark.ui.uploads import Upload, as_typed, read_upload
from watermark.ui.views.markup import figure, view
from watermark.ui.views.toolbar import toolbar_html
from watermark.ui.visitors import Desk
from watermark.ui.wording import Updates


@dataclass(frozen=True)
class Request:
    text: str
    pipeline: Pipeline
    upload: Upload | None
    mode: str = "fast"


class TextTab(Tab):
    @property
    @abstractmethod
    def limit(self) -> Limit: ...

    @abstractmethod
    def start(self, visit: Visit, request: Request) -> Iterator[Updates]: ...

    @abstractmethod
    def example(self, visit: Visit, name: str) -> str: ...

    @abstractmethod
    def inspector_html(self, desk: Desk, t: Strings) -> str: ...

    def request_for(self, visit: Visit, text: str) -> Request:
        return Request(text, visit.pipeline(), self.desk(visit).upload)

    def add_text_box(self, examples: list[str]) -> None:
        self._toolbar = self.wording.make(
            view,
            {"value": lambda t: toolbar_html(examples, self.limit, t)},
            elem_id=f"{self.name}-toolbar",
        )
        self.text_box = self.wording.make(
            gr.Textbox,
            {
                "label": f"{self.name}.input",
                "placeholder": lambda t: t(f"{self.name}.hint", limit=f"{self.limit.characters:,}"),
            },
            lines=5,
            max_lines=5,
            autoscroll=False,
            show_label=False,
            elem_id=f"{self.name}-input",
        )

    def add_result_views(self) -> list[Any]:
        self.result_view = view(elem_id=f"{self.name}-result", elem_classes="result")
        self.inspector = view(elem_id=f"{self.name}-inspector", elem_classes="inspector")
        with gr.Row(elem_classes="figures"):
            self.distribution, self.evidence = figure(), figure()
        return [self.text_box, self.result_view, self.inspector, self.distribution, self.evidence]

    def connect_text_box(self, button: gr.Button, *inputs: Any) -> None:
        self.on(button.click, self._submit, self.text_box, *inputs)
        self.on(self._toolbar.select, self._load_example, *inputs)
        self.on(self._toolbar.upload, self._load_file, *inputs)
        self.on(self.controls.changed, self.follow_settings, *inputs)
        self.on(self.result_view.select, self._inspect)

    def enter(self, visit: Visit) -> Iterator[Updates]:
        """Settings changed in another tab must not undo an editor's corrections, so this only says so."""
        desk = self.desk(visit)
        if desk.result and not desk.turn:
            stale = desk.result.pipeline != visit.pipeline()
            yield self.tell(visit, "notice.stale" if stale else None)

    def follow_settings(self, visit: Visit) -> Iterator[Updates]:
        desk = self.desk(visit)
        if visit.visitor.tab == self.name and desk.request:
            request = replace(self.request_for(visit, desk.request.text), upload=desk.request.upload)
            if request != desk.request:
                yield from self._start(visit, request)
            else:
                yield from self.enter(visit)

    def _start(self, visit: Visit, request: Request) -> Iterator[Updates]:
        desk = self.desk(visit)
        visit.visitor.tab = self.name
        desk.request, desk.selection = request, None
        yield from self.start(visit, request)

    def _submit(self, visit: Visit) -> Iterator[Updates]:
        desk, text = self.desk(visit), visit.values[self.text_box] or ""
        if desk.upload and not desk.upload.is_source_of(text):
            desk.upload = None
        yield from self._start(
            visit, self.request_for(visit, desk.upload.restore(text) if desk.upload else text)
        )

    def _load_example(self, visit: Visit) -> Iterator[Updates]:
        yield from self._load(visit, self.example(visit, str(visit.details.get("example"))), None)

    def _load_file(self, visit: Visit) -> Iterator[Updates]:
        upload = read_upload(visit.details.get("name"), visit.details.get("content"), self.limit)
        yield from self._load(visit, upload.decoded.text, upload)

    def _load(self, visit: Visit, text: str, upload: Upload | None) -> Iterator[Updates]:
        self.desk(visit).upload = upload
        yield {self.text_box: as_typed(text)}
        yield from self._start(visit, self.request_for(visit, text))

    def _inspect(self, visit: Visit) -> Iterator[Updates]:
        self.result_of(visit)
        desk = self.desk(visit)
        desk.selection = (str(visit.details["side"]), int(visit.details["index"]))
        yield {self.inspector: self.inspector_html(desk, visit.t)}
