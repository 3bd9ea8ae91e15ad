"""The Mark tab: mark a text, then check and correct each swap."""

from collections.abc import Iterator
from typing import Any

import gradio as gr

from watermark.errors import WatermarkError, require_choice
from watermark.ui.config import Limit
from watermark.ui.draft import Draft
from watermark.ui.events import Visit
from watermark.ui.examples import EXAMPLES, example_text
from watermark.ui.strings import Strings
from watermark.ui.tabs.base import Step
from watermark.ui.tabs.text_tab import Request, TextTab
from watermark.ui.views.comparison import comparison_html
from watermark.ui.views.inspector import draft_inspector_html
from watermark.ui.views.markup import view
from watermark.ui.views.plots import distribution_plot, evidence_plot
from watermark.ui.views.swaps import swaps_html
from watermark.ui.visitors import Desk, Visitor
from watermark.ui.wording import Updates

_EXAMPLE_NAMES = [name for names in EXAMPLES.values() for name in names]


def latest_draft(visitor: Visitor) -> Draft:
    if (draft := visitor.desks[MarkTab.name].result) is None:
        raise WatermarkError(
            "No text has been marked yet. Mark one in the Mark tab first.",
            zh="还没有添加过水印。请先在“添加水印”页处理一段文本。",
        )
    return draft


class MarkTab(TextTab):
    name = "mark"

    @property
    def limit(self) -> Limit:
        return self.config.mark_limit

    def add_inputs(self) -> None:
        self.add_text_box(_EXAMPLE_NAMES)
        with gr.Row(elem_classes="actions"):
            self._button = self.wording.button("mark.run", variant="primary", elem_id="mark-run")

    def add_outputs(self) -> list[Any]:
        views = self.add_result_views()
        self._swaps = view(elem_id="mark-swaps")
        return [*views, self._swaps]

    def connect(self) -> None:
        self.connect_text_box(self._button)
        self.on(self.inspector.submit, self._revise)
        self.on(self._swaps.submit, self._revise)

    def example(self, visit: Visit, name: str) -> str:
        require_choice("example", name, _EXAMPLE_NAMES)
        return example_text(name)

    def start(self, visit: Visit, request: Request) -> Iterator[Updates]:
        text = self.limit.check(request.text)
        mark = Step(
            "step.mark",
            self.workers.slow,
            lambda _, progress: Draft.of(text, visit.equipped(request.pipeline, progress), request.upload),
        )
        yield from self.run(visit, mark, self._precise_step(visit))

    def draw(self, desk: Desk, t: Strings) -> Updates:
        if (draft := desk.result) is None:
            return {}
        series = {"original": draft.original.fast, "marked": draft.marked.fast}
        return {
            self.result_view: comparison_html(draft, t),
            self.inspector: self.inspector_html(desk, t),
            self._swaps: swaps_html(draft, t),
            self.distribution: distribution_plot(series, t),
            self.evidence: evidence_plot(series, t),
        }

    def inspector_html(self, desk: Desk, t: Strings) -> str:
        return draft_inspector_html(desk.result, desk.selection, t)

    def _precise_step(self, visit: Visit) -> Step:
        return Step(
            "step.precise",
            self.workers.slow,
            lambda draft, progress: draft.with_precise(visit.equipped(draft.pipeline, progress)),
        )

    def _revise(self, visit: Visit) -> Iterator[Updates]:
        desk = self.desk(visit)
        # Not a step, which the next quick click would cancel.
        with desk.lock:
            desk.result = self.result_of(visit).revised(
                int(visit.details["index"]), visit.details.get("form")
            )
            desk.turn = desk.notice = None
        yield self.redraw(visit)
        yield from self.run(visit, self._precise_step(visit))
