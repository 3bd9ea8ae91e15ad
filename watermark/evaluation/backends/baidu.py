"""Baidu's general translation API. It reports errors in the body of an HTTP 200."""

import hashlib
import secrets
import threading
from time import monotonic, sleep
from typing import TYPE_CHECKING

from watermark.evaluation.backends.service import OUT_OF_QUOTA, Fault, Service, packed
from watermark.evaluation.environment import optional, required

if TYPE_CHECKING:
    from httpx import Response

# The free tier takes one request a second, of 1,000 characters; the others take 6,000 bytes.
_MOST_BYTES = 1000
_SECONDS_APART = 1.0
_CODES = {"fr": "fra", "es": "spa", "ja": "jp"}
_CREDENTIALS = "BAIDU_APP_ID and BAIDU_SECRET_KEY"
_SUCCESS = "52000"
_WAITS = {"52001": 0, "52002": 0, "54003": 1, "54005": 3}

_turn = threading.Lock()
_last_request = -_SECONDS_APART


class Baidu:
    name = "Baidu Translate"

    def __init__(self) -> None:
        self._app_id = required("BAIDU_APP_ID", self.name)
        self._secret = required("BAIDU_SECRET_KEY", self.name)
        server = optional("BAIDU_SERVER_URL") or "https://fanyi-api.baidu.com"
        url = server.rstrip("/") + "/api/trans/vip/translate"
        self._service = Service(self.name, url, _CREDENTIALS, _diagnose)

    def translate(self, sentences: list[str], source: str, target: str) -> list[str]:
        languages = {"from": _CODES.get(source, source), "to": _CODES.get(target, target)}
        translations = []
        for group in packed(sentences, len(sentences), _MOST_BYTES):
            _wait_for_turn()
            response = self._service.post(data=self._signed("\n".join(group)) | languages)
            with self._service.reading():
                pairs = zip(group, response.json()["trans_result"], strict=True)
                translations += [" ".join(line["dst"].split()) for _, line in pairs]
        return translations

    def _signed(self, query: str) -> dict[str, str]:
        salt = str(secrets.randbelow(10**9))
        signed = (self._app_id + query + salt + self._secret).encode(errors="replace")
        sign = hashlib.md5(signed, usedforsecurity=False).hexdigest()
        return {"q": query, "appid": self._app_id, "salt": salt, "sign": sign}


def _wait_for_turn() -> None:
    global _last_request
    with _turn:
        sleep(max(0, _last_request + _SECONDS_APART - monotonic()))
        _last_request = monotonic()


def _diagnose(response: "Response") -> Fault | None:
    code = str(int(response.json().get("error_code", _SUCCESS))) if response.status_code == 200 else _SUCCESS
    if code == _SUCCESS:
        return None
    if code == "54004":
        return OUT_OF_QUOTA
    if code in _WAITS:
        return Fault(
            f"is busy or failing (error {code}). Try again later",
            f"繁忙或出现故障（错误 {code}）。请稍后再试",
            retry_after=_WAITS[code],
        )
    if code in ("52003", "54001"):
        return Fault(
            f"refused the credentials (error {code}). Check {_CREDENTIALS}",
            f"拒绝了凭据（错误 {code}）。请检查 BAIDU_APP_ID 和 BAIDU_SECRET_KEY",
        )
    return Fault(
        f"refused the request (error {code}). In its console, check that the service is on and allows this "
        "IP address and language pair",
        f"拒绝了请求（错误 {code}）。请在其控制台确认服务已开通，且允许该 IP 地址和语言方向",
    )
