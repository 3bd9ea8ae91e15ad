"""The Detect tab: test any text, and find the marked passages of a long one."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import gradio as gr

from watermark.errors import require_choice
from watermark.pipeline import MODES
from watermark.text.recognition import LANGUAGES, language_of
from watermark.ui.config import Limit
from watermark.ui.events import Visit
from watermark.ui.examples import EXAMPLES, among_unmarked, example_text
from watermark.ui.finding import Finding
from watermark.ui.strings import Strings
from watermark.ui.tabs.base import Step
from watermark.ui.tabs.mark import latest_draft
from watermark.ui.tabs.text_tab import Request, TextTab
from watermark.ui.views.inspector import finding_inspector_html
from watermark.ui.views.plots import distribution_plot, evidence_plot
from watermark.ui.views.report import report_html
from watermark.ui.visitors import Desk
from watermark.ui.wording import Updates

_UNMARKED = {f"unmarked_{language}": names[0] for language, names in EXAMPLES.items()}
_EXAMPLE_NAMES = ["just_marked", "mixed", *_UNMARKED]


class DetectTab(TextTab):
    name = "detect"

    @property
    def limit(self) -> Limit:
        return self.config.detect_limit

    def add_inputs(self) -> None:
        self.add_text_box(_EXAMPLE_NAMES)
        with gr.Row(elem_classes="actions"):
            self._button = self.wording.button("detect.run", variant="primary", elem_id="detect-run")
            self._mode = self.wording.radio("mode", MODES, value="fast", show_label=False, container=False)

    def add_outputs(self) -> list[Any]:
        return self.add_result_views()

    def connect(self) -> None:
        self.connect_text_box(self._button, self._mode)
        self.on(self._mode.input, self.follow_settings, self._mode)

    def request_for(self, visit: Visit, text: str) -> Request:
        return replace(super().request_for(visit, text), mode=visit.values[self._mode])

    def example(self, visit: Visit, name: str) -> str:
        require_choice("example", name, _EXAMPLE_NAMES)
        if name in _UNMARKED:
            return example_text(_UNMARKED[name])
        marked = latest_draft(visit.visitor).marked
        language = language_of(marked.forms) or LANGUAGES["en"]
        return among_unmarked(marked.text, language.code) if name == "mixed" else marked.text

    def start(self, visit: Visit, request: Request) -> Iterator[Updates]:
        text, mode = self.config.limit_for(request.mode).check(request.text), request.mode
        detect = Step(
            "step.detect",
            self.workers.lane_for(mode),
            lambda _, progress: Finding.of(text, mode, visit.equipped(request.pipeline, progress)),
        )
        yield from self.run(visit, detect)

    def draw(self, desk: Desk, t: Strings) -> Updates:
        if (finding := desk.result) is None:
            return {}
        series = {"tested": finding.detection}
        return {
            self.result_view: report_html(finding, t),
            self.inspector: self.inspector_html(desk, t),
            self.distribution: distribution_plot(series, t),
            self.evidence: evidence_plot(series, t),
        }

    def inspector_html(self, desk: Desk, t: Strings) -> str:
        return finding_inspector_html(desk.result, desk.selection, t)
