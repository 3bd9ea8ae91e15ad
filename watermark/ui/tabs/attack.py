"""The Attack tab: edit or attack the text just marked, and see what is left of the mark."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import gradio as gr

from watermark.errors import require_number
from watermark.evaluation.attacks import ATTACKS, attack, attack_series
from watermark.progress import Progress
from watermark.ui.events import Visit
from watermark.ui.strings import Strings
from watermark.ui.tabs.base import Step, Tab
from watermark.ui.tabs.mark import MarkTab, latest_draft
from watermark.ui.trial import Trial
from watermark.ui.uploads import as_typed
from watermark.ui.views.aftermath import aftermath_html
from watermark.ui.views.markup import figure, view
from watermark.ui.views.plots import attack_plot
from watermark.ui.visitors import Desk
from watermark.ui.wording import Updates

_PROBABILITIES = (0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8)
_MAX_SEED = 2**31 - 1


class AttackTab(Tab):
    name = "attack"

    def add_inputs(self) -> None:
        wording = self.wording
        wording.make(view, {"value": lambda t: f"<p class='lead'>{t.html('attack.lead')}</p>"})
        with gr.Row(elem_id="attack-inputs"):
            with gr.Column(min_width=300):
                self._kind = wording.radio("attack_kind", ATTACKS, value=ATTACKS[0])
                self._add_dose()
                with gr.Row(elem_classes="actions"):
                    self._apply = wording.button("attack.apply", variant="primary", elem_id="attack-run")
                    self._sweep = wording.button("attack.sweep", elem_id="attack-sweep")
            with gr.Column(min_width=300):
                self._box = wording.make(
                    gr.Textbox,
                    {"label": "attack.input"},
                    lines=5,
                    max_lines=5,
                    autoscroll=False,
                    interactive=True,
                    elem_id="attack-input",
                )
                with gr.Row(elem_classes="actions"):
                    self._check = wording.button("attack.check", elem_id="attack-check")
                    self._restore = wording.button("attack.restore", elem_id="attack-restore")

    def _add_dose(self) -> None:
        with gr.Row():
            self._probability = self.wording.make(
                gr.Slider,
                {"label": "attack.probability"},
                minimum=0,
                maximum=1,
                step=0.05,
                value=0.2,
                buttons=[],
                scale=4,
                elem_id="attack-probability",
            )
            self._seed = self.wording.make(
                gr.Number, {"label": "attack.seed"}, value=1, precision=0, min_width=90
            )

    def add_outputs(self) -> list[Any]:
        self._result = view(elem_id="attack-result", elem_classes="result")
        self._plot = figure(elem_id="attack-plot")
        return [self._box, self._result, self._plot]

    def connect(self) -> None:
        self.on(self._apply.click, self._attack, self._kind, self._probability, self._seed)
        plotted = self.on(self._sweep.click, self._plot_curve, self._kind, self._seed)
        plotted.then(None, js="() => watermark.revealPlot('attack-plot')")
        self.on(self._check.click, self._check_edits, self._box)
        self.on(self._restore.click, self._start_over)

    def enter(self, visit: Visit) -> Iterator[Updates]:
        trial, draft = self.desk(visit).result, visit.visitor.desks[MarkTab.name].result
        if draft is None:
            yield self.tell(visit, "notice.mark_first")
        elif trial is None or trial.draft.marking is not draft.marking:
            yield from self._start_over(visit)

    def draw(self, desk: Desk, t: Strings) -> Updates:
        if (trial := desk.result) is None:
            return {}
        return {
            self._result: aftermath_html(trial.damage, t) if trial.damage else "",
            self._plot: attack_plot(trial.curves, t),
        }

    def _start_over(self, visit: Visit) -> Iterator[Updates]:
        desk, draft = self.desk(visit), latest_draft(visit.visitor)
        with desk.lock:
            desk.result, desk.turn, desk.notice = Trial(draft), None, None
        yield self.redraw(visit) | {self._box: as_typed(draft.marked.text)}

    def _require_trial(self, visit: Visit) -> None:
        desk = self.desk(visit)
        desk.result = desk.result or Trial(latest_draft(visit.visitor))

    def _options(self, visit: Visit, trial: Trial, progress: Progress) -> dict[str, Any]:
        seed, pipeline = visit.values[self._seed], trial.draft.pipeline
        require_number("seed", seed, 0, _MAX_SEED)
        return {
            "seed": seed,
            "language": pipeline.language,
            "settings": pipeline.settings,
            "memo": visit.visitor.memo(),
            "progress": progress,
        }

    def _attack(self, visit: Visit) -> Iterator[Updates]:
        kind, probability = visit.values[self._kind], visit.values[self._probability]

        def work(trial: Trial, progress: Progress) -> Trial:
            options = self._options(visit, trial, progress)
            attacked = attack(trial.draft.marked.text, kind, probability, **options)
            return trial.after(attacked.text, attacked)

        self._require_trial(visit)
        if (yield from self.run(visit, Step("step.attack", self.workers.slow, work))):
            yield {self._box: as_typed(self.result_of(visit).damage.after.text)}
            yield from self.run(visit, self._similarity_step())

    def _check_edits(self, visit: Visit) -> Iterator[Updates]:
        self._require_trial(visit)
        text = self.config.mark_limit.check(visit.values[self._box] or "")
        compare = Step("step.detect", self.workers.slow, lambda trial, _: trial.after(text))
        yield from self.run(visit, compare, self._similarity_step())

    def _similarity_step(self) -> Step:
        return Step("step.similarity", self.workers.slow, lambda trial, _: trial.with_similarity())

    def _plot_curve(self, visit: Visit) -> Iterator[Updates]:
        kind = visit.values[self._kind]

        def work(trial: Trial, progress: Progress) -> Trial:
            marked = trial.draft.marked
            series = attack_series(marked.text, kind, _PROBABILITIES, **self._options(visit, trial, progress))
            curve = {attacked.probability: trial.read(attacked.text).fast for attacked in series}
            return replace(trial, curves={**trial.curves, kind: {0.0: marked.fast, **curve}})

        self._require_trial(visit)
        yield from self.run(visit, Step("step.attack", self.workers.slow, work))
