"""The How it works tab: one live sentence, step by step."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import gradio as gr

from watermark.errors import WatermarkError
from watermark.ui.draft import Draft
from watermark.ui.events import Visit
from watermark.ui.reading import Reading
from watermark.ui.strings import Strings
from watermark.ui.tabs.base import Step, Tab
from watermark.ui.views.markup import view
from watermark.ui.views.walkthrough import Walk, limits_html, walkthrough_html
from watermark.ui.visitors import Desk
from watermark.ui.wording import Updates

_LONGEST_SENTENCE = 300


class ExplainTab(Tab):
    name = "explain"

    def add_inputs(self) -> None:
        self.wording.make(view, {"value": lambda t: f"<p class='lead'>{t.html('explain.lead')}</p>"})
        with gr.Row(elem_classes="field-row"):
            self._sentence = self.wording.make(
                gr.Textbox,
                {"label": "explain.input", "placeholder": "explain.sentence"},
                max_lines=3,
                elem_id="explain-input",
                min_width=260,
            )
            self._button = self.wording.button(
                "explain.run", variant="primary", scale=0, elem_id="explain-run"
            )

    def add_outputs(self) -> list[Any]:
        self._steps = view(elem_id="explain-result")
        self.wording.make(view, {"value": limits_html})
        return [self._steps]

    def connect(self) -> None:
        self.on(self._button.click, self._submit, self._sentence)
        self.on(self._sentence.submit, self._submit, self._sentence)
        self.on(self.controls.changed, self._follow_settings)

    def enter(self, visit: Visit) -> Iterator[Updates]:
        yield from self._walk(visit)

    def draw(self, desk: Desk, t: Strings) -> Updates:
        return {self._steps: walkthrough_html(desk.result, t)} if desk.result else {}

    def _submit(self, visit: Visit) -> Iterator[Updates]:
        sentence = self.config.mark_limit.check(visit.values[self._sentence] or "").strip()
        if len(sentence) > _LONGEST_SENTENCE:
            raise WatermarkError(
                f"Give one sentence of at most {_LONGEST_SENTENCE} characters. For more, use the Mark tab.",
                zh=f"请输入一句不超过 {_LONGEST_SENTENCE} 个字符的话。更长的文本请使用“添加水印”页。",
            )
        self.desk(visit).request = sentence
        yield from self._walk(visit)

    def _follow_settings(self, visit: Visit) -> Iterator[Updates]:
        if visit.visitor.tab == self.name:
            yield from self._walk(visit)

    def _walk(self, visit: Visit) -> Iterator[Updates]:
        sentence = self.desk(visit).request or visit.t("explain.sentence")
        pipeline = replace(visit.pipeline(), scheme="v1")
        # The bits need no model, so they show while the models load.
        bits = Step(
            "step.detect", self.workers.fast, lambda *_: Walk(pipeline, Reading.of(sentence, pipeline))
        )
        swaps = Step(
            "step.mark",
            self.workers.slow,
            lambda walk, progress: replace(
                walk, draft=Draft.of(sentence, visit.equipped(pipeline, progress))
            ),
        )
        yield from self.run(visit, bits, swaps)
