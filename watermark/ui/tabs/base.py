"""What every tab does: run work for one visitor, show its progress, and draw the result."""

import logging
from abc import ABC, abstractmethod
from collections.abc import Callable, Generator, Iterator
from dataclasses import dataclass
from typing import Any

import gradio as gr
from gradio.events import Dependency

from watermark.errors import WatermarkError
from watermark.progress import Progress
from watermark.ui.config import ServerConfig
from watermark.ui.controls import Controls
from watermark.ui.events import Action, Events, Visit
from watermark.ui.strings import Strings
from watermark.ui.views.markup import view
from watermark.ui.views.status import notice_html, progress_html
from watermark.ui.visitors import Desk
from watermark.ui.wording import Updates, Wording
from watermark.ui.workers import Job, Lane, Workers

_POLL_SECONDS = 0.25


@dataclass(frozen=True)
class Shared:
    config: ServerConfig
    workers: Workers
    wording: Wording
    controls: Controls
    events: Events


@dataclass(frozen=True)
class Step:
    """`work` turns the tab's result into the next one. `label` names the message shown meanwhile."""

    label: str
    lane: Lane
    work: Callable[[Any, Progress], Any]


class Tab(ABC):
    name: str

    def __init__(self, shared: Shared) -> None:
        self.config = shared.config
        self.workers = shared.workers
        self.wording = shared.wording
        self.controls = shared.controls
        self._events = shared.events
        with self.wording.make(
            gr.Tab, {"label": f"tab.{self.name}"}, id=self.name, elem_id=self.name, render_children=True
        ) as tab:
            self.add_inputs()
            self._status = view(elem_id=f"{self.name}-status", elem_classes="status")
            self.outputs = [self._status, *self.add_outputs()]
        self.on(tab.select, self._enter)
        self.on(self._status.stop, self._cancel)
        self.connect()

    @abstractmethod
    def add_inputs(self) -> None: ...

    @abstractmethod
    def add_outputs(self) -> list[Any]:
        """Make the components that show results, and return all that this tab's actions update."""

    @abstractmethod
    def connect(self) -> None: ...

    @abstractmethod
    def draw(self, desk: Desk, t: Strings) -> Updates: ...

    def enter(self, visit: Visit) -> Iterator[Updates]:
        """What happens when the visitor opens this tab."""
        yield from ()

    def desk(self, visit: Visit) -> Desk:
        return visit.visitor.desks[self.name]

    def on(self, trigger: Any, action: Action, *inputs: Any) -> Dependency:
        def reporting_errors(visit: Visit) -> Iterator[Updates]:
            try:
                yield from action(visit)
            except WatermarkError as error:
                yield self.tell(visit, error)
            except Exception:
                logging.getLogger(__name__).exception("The %s tab failed", self.name)
                yield self.tell(visit, "notice.fault")

        return self._events.on(trigger, reporting_errors, self.outputs, inputs)

    def redraw(self, visit: Visit) -> Updates:
        desk = self.desk(visit)
        return self.tell(visit, desk.notice) | self.draw(desk, visit.t)

    def tell(self, visit: Visit, notice: WatermarkError | str | None) -> Updates:
        self.desk(visit).notice = notice
        return {self._status: notice_html(notice, visit.t)}

    def result_of(self, visit: Visit) -> Any:
        if (result := self.desk(visit).result) is None:
            raise WatermarkError(
                "This result has expired on the server. Run it again.",
                zh="该结果已在服务器上过期。请重新运行。",
            )
        return result

    def run(self, visit: Visit, *steps: Step) -> Generator[Updates, None, bool]:
        """Draw the result after each step. Returns False if cancelled, as by a later request in this tab."""
        desk = self.desk(visit)
        turn = desk.turn = object()
        desk.notice = None
        try:
            for step in steps:
                if not (yield from self._take(visit, step, turn)):
                    return False
                yield self.redraw(visit)
            return desk.turn is turn
        finally:
            if desk.turn is turn:
                desk.turn = None

    def _take(self, visit: Visit, step: Step, turn: object) -> Generator[Updates, None, bool]:
        desk = self.desk(visit)
        previous = desk.result
        job: Job[Any] = step.lane.submit(lambda progress: step.work(previous, progress))
        try:
            shown = None
            while not job.finishes_within(_POLL_SECONDS) and desk.turn is turn:
                if shown != (status := progress_html(step.label, *job.progress, visit.t)):
                    yield {self._status: (shown := status)}
        finally:
            job.cancel()
        with desk.lock:
            if desk.turn is not turn:
                return False
            desk.result = job.future.result()
            return True

    def _enter(self, visit: Visit) -> Iterator[Updates]:
        visit.visitor.tab = self.name
        yield from self.enter(visit)

    def _cancel(self, visit: Visit) -> Iterator[Updates]:
        self.desk(visit).turn = None
        yield self.tell(visit, "notice.cancelled")
