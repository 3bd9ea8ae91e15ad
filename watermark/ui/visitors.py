"""Each visitor's own state: in memory only, bounded, and forgotten when idle."""

import threading
import time
from collections import OrderedDict, defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from watermark.errors import WatermarkError
from watermark.synonyms.models import Memo
from watermark.ui.uploads import Upload

MAX_VISITORS = 100
IDLE_SECONDS = 3600
_MAX_MEMO_SCORES = 100_000


@dataclass
class Desk:
    """One tab's state. Only the request that holds `turn` may change the result."""

    result: Any = None
    request: Any = None
    selection: tuple[str, int] | None = None
    upload: Upload | None = None
    # An error, or the name of a message in the locale files.
    notice: WatermarkError | str | None = None
    turn: object | None = None
    lock: threading.Lock = field(default_factory=threading.Lock)


@dataclass
class Visitor:
    locale: str = "en"
    tab: str = "mark"
    last_seen: float = 0.0
    desks: defaultdict[str, Desk] = field(default_factory=lambda: defaultdict(Desk))
    _memo: Memo = field(default_factory=dict)

    def memo(self) -> Memo:
        """The model answers so far. A full memo is replaced, not emptied, since a running job may hold it."""
        if sum(getattr(query, "top_k", 1) for _, query in self._memo.copy()) > _MAX_MEMO_SCORES:
            self._memo = {}
        return self._memo

    @property
    def has_work(self) -> bool:
        return any(desk.result or desk.turn or desk.upload for desk in self.desks.copy().values())

    def stop_work(self) -> None:
        for desk in self.desks.copy().values():
            desk.turn = None


class Visitors:
    def __init__(self, capacity: int = MAX_VISITORS, clock: Callable[[], float] = time.monotonic) -> None:
        self._capacity = capacity
        self._clock = clock
        self._by_session: OrderedDict[str, Visitor] = OrderedDict()
        self._lock = threading.Lock()

    def __contains__(self, session: str) -> bool:
        return session in self._by_session

    def visit(self, session: str) -> Visitor:
        with self._lock:
            if session not in self._by_session:
                self._make_room()
                self._by_session[session] = Visitor()
            self._by_session.move_to_end(session)
            visitor = self._by_session[session]
            visitor.last_seen = self._clock()
            return visitor

    def forget_idle(self) -> None:
        with self._lock:
            for session, visitor in list(self._by_session.items()):
                if self._clock() - visitor.last_seen > IDLE_SECONDS:
                    self._by_session.pop(session).stop_work()

    def _make_room(self) -> None:
        """Those who only looked go first, then whoever has been away longest."""
        if len(self._by_session) >= self._capacity:
            session = min(self._by_session, key=lambda session: self._by_session[session].has_work)
            self._by_session.pop(session).stop_work()
