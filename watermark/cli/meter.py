"""Progress on standard error: bars on a terminal, and a line now and then in a log."""

import time

from rich import progress as bars

from watermark.cli.terminal import messages, tell
from watermark.progress import Stage

_STAGES: dict[Stage, str] = {
    "loading": "Loading a model (its first use downloads it)",
    "vectors": "Building word vectors (first use only)",
    "scoring": "Scoring substitutes",
    "checking": "Checking sentences",
}
SECONDS_BETWEEN_LINES = 5.0


class Meter:
    """Pass `stage` to a pipeline as its progress; `count` is for the steps of a longer job."""

    def __init__(self) -> None:
        self._bars = bars.Progress(
            bars.TextColumn("{task.description}", markup=False),
            bars.BarColumn(),
            bars.MofNCompleteColumn(),
            bars.TimeRemainingColumn(),
            console=messages,
            transient=True,
            redirect_stdout=False,
        )
        self._rows: dict[str, tuple[str, bars.TaskID]] = {}
        self._job = ""
        self._last_line = time.monotonic()

    def stage(self, stage: Stage, done: int, total: int) -> None:
        if messages.is_interactive:
            self._draw("stage", _STAGES[stage], done, total)
        elif stage != "loading":
            self._log(self._job or f"{_STAGES[stage]}: {done:,} of {total:,}")
        elif done == 0:
            tell(f"{_STAGES[stage]}...")

    def count(self, label: str, done: int, total: int) -> None:
        if messages.is_interactive:
            self._draw("job", label, done, total)
        else:
            self._job = f"{label}: {done:,} of {total:,}"
            self._log(self._job)

    def __enter__(self) -> "Meter":
        return self

    def __exit__(self, *_: object) -> None:
        if self._rows:
            self._bars.stop()

    def _draw(self, row: str, label: str, done: int, total: int) -> None:
        if row not in self._rows:
            self._rows[row] = label, self._bars.add_task(label, total=total, completed=done)
            self._bars.start()
        shown, task = self._rows[row]
        if shown != label:
            self._bars.reset(task, description=label)
            self._rows[row] = label, task
        self._bars.update(task, completed=done, total=total)

    def _log(self, line: str) -> None:
        if time.monotonic() - self._last_line >= SECONDS_BETWEEN_LINES:
            self._last_line = time.monotonic()
            tell(line)
