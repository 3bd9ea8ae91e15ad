"""Requests to a web service, with a time-out and bounded retries.

Messages never quote an address or a reply: visitors read them, and replies can echo credentials.
"""

import random
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from time import sleep
from typing import TYPE_CHECKING, Any

from watermark.errors import WatermarkError

if TYPE_CHECKING:
    from httpx import Response

ATTEMPTS = 4
TIMEOUT = 60.0
LONGEST_WAIT = 30.0


@dataclass(frozen=True)
class Fault:
    """What went wrong and what to do. `retry_after` is the least wait, or None if retrying is no use."""

    english: str
    chinese: str
    retry_after: float | None = None


_UNREACHABLE = Fault(
    "could not be reached, or did not answer in time. Check its address and the network",
    "无法连接或响应超时。请检查其地址和网络",
    retry_after=0,
)
_MISCONFIGURED = Fault(
    "has an address or a key that cannot be sent. Check its environment variables",
    "的地址或密钥格式有误。请检查相应的环境变量",
)
_UNREADABLE = Fault(
    "sent a reply that is not in its documented form. Check its address",
    "返回的内容不符合其文档格式。请检查其地址",
)
OUT_OF_QUOTA = Fault(
    "says that the quota or balance is used up. Raise it, or choose another back end",
    "提示额度或余额已用完。请提高额度，或换用其他后端",
)


@dataclass(frozen=True)
class Service:
    """`diagnose` knows the service's own errors; `credentials` names the variables that hold its keys."""

    name: str
    url: str
    credentials: str
    diagnose: Callable[["Response"], Fault | None]

    def post(self, **request: Any) -> "Response":
        attempt = 0
        while isinstance(outcome := self._attempt(request), Fault):
            attempt += 1
            if outcome.retry_after is None or outcome.retry_after > LONGEST_WAIT or attempt == ATTEMPTS:
                raise self.error(outcome)
            sleep(max(outcome.retry_after, 2 ** (attempt - 1) * random.uniform(1, 1.25)))
        return outcome

    def error(self, fault: Fault) -> WatermarkError:
        return WatermarkError(f"{self.name} {fault.english}.", zh=f"{self.name} {fault.chinese}。")

    @contextmanager
    def reading(self) -> Iterator[None]:
        try:
            yield
        except (ValueError, LookupError, TypeError, AttributeError):
            raise self.error(_UNREADABLE) from None

    def _attempt(self, request: dict[str, Any]) -> "Response | Fault":
        import httpx

        try:
            response = httpx.post(self.url, timeout=TIMEOUT, **request)
        except (httpx.InvalidURL, httpx.UnsupportedProtocol, httpx.LocalProtocolError, UnicodeError):
            return _MISCONFIGURED
        except httpx.RequestError:
            return _UNREACHABLE
        with self.reading():
            return self.diagnose(response) or self._http_fault(response) or response

    def _http_fault(self, response: "Response") -> Fault | None:
        status = response.status_code
        if status in (401, 403):
            return Fault(
                f"refused the credentials (HTTP {status}). Check {self.credentials}",
                f"拒绝了凭据（HTTP {status}）。请检查 {self.credentials}",
            )
        if status in (408, 429) or status >= 500:
            asked = response.headers.get("Retry-After", "")
            return Fault(
                f"is busy or failing (HTTP {status}). Try again later",
                f"繁忙或出现故障（HTTP {status}）。请稍后再试",
                retry_after=float(asked) if asked.replace(".", "", 1).isdecimal() else 0,
            )
        if status != 200:
            return Fault(
                f"refused the request (HTTP {status}). Check its address, model and pivot language",
                f"拒绝了请求（HTTP {status}）。请检查其地址、模型和中转语言",
            )
        return None


def packed(sentences: list[str], most_sentences: int, most_bytes: int) -> Iterator[list[str]]:
    """Groups that keep within a service's limits, with a byte for each separator."""
    group: list[str] = []
    size = 0
    for sentence in sentences:
        length = len(sentence.encode(errors="replace")) + 1
        if group and (len(group) == most_sentences or size + length > most_bytes):
            yield group
            group, size = [], 0
        group.append(sentence)
        size += length
    if group:
        yield group
