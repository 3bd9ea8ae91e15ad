"""Work that runs in the background, waits in a bounded queue and can be cancelled."""

import threading
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from typing import Generic, TypeVar

from watermark.errors import WatermarkError
from watermark.progress import Progress, Stage

Result = TypeVar("Result")


class Cancelled(Exception):
    """Raised from the progress callback, to stop work between two model calls."""


class Job(Generic[Result]):
    def __init__(self, work: Callable[[Progress], Result], pool: ThreadPoolExecutor) -> None:
        self.progress: tuple[str, int, int] = ("waiting", 0, 0)
        self._cancelled = False
        self.future: Future[Result] = pool.submit(self._run, work)

    def cancel(self) -> None:
        self._cancelled = True
        self.future.cancel()

    def finishes_within(self, seconds: float) -> bool:
        return bool(wait([self.future], seconds).done)

    def _run(self, work: Callable[[Progress], Result]) -> Result:
        self.progress = ("working", 0, 0)
        return work(self._report)

    def _report(self, stage: Stage, done: int, total: int) -> None:
        if self._cancelled:
            raise Cancelled
        finished_loading = stage == "loading" and done == total
        self.progress = ("working", 0, 0) if finished_loading else (stage, done, total)


class Lane:
    """`places` counts the jobs that run and those that wait."""

    def __init__(self, threads: int, places: int) -> None:
        self.places = places
        self._pool = ThreadPoolExecutor(threads)
        self._free = threading.Semaphore(places)
        self._jobs: set[Job] = set()

    def submit(self, work: Callable[[Progress], Result]) -> Job[Result]:
        if not self._free.acquire(blocking=False):
            raise WatermarkError(
                "The server is busy and its queue is full. Try again in a minute.",
                zh="服务器繁忙，队列已满。请稍后再试。",
            )
        job = Job(work, self._pool)
        self._jobs.add(job)
        job.future.add_done_callback(lambda _: self._release(job))
        return job

    def cancel_all(self) -> None:
        for job in self._jobs.copy():
            job.cancel()

    def _release(self, job: Job) -> None:
        self._jobs.discard(job)
        self._free.release()


class Workers:
    """Two lanes, so that fast detection never waits behind a model."""

    def __init__(self) -> None:
        self.slow = Lane(threads=4, places=40)
        self.fast = Lane(threads=4, places=40)

    def lane_for(self, mode: str) -> Lane:
        return self.slow if mode == "precise" else self.fast

    def cancel_all(self) -> None:
        self.slow.cancel_all()
        self.fast.cancel_all()
