"""DeepL's text translation API."""

from typing import TYPE_CHECKING

from watermark.evaluation.backends.service import OUT_OF_QUOTA, Fault, Service, packed
from watermark.evaluation.environment import optional, required

if TYPE_CHECKING:
    from httpx import Response

_MOST_TEXTS = 50
# The limit is 128 KiB of JSON, in which one byte of text can take six.
_MOST_BYTES = 20_000
_TARGETS = {"en": "EN-US", "zh": "ZH-HANS"}


class DeepL:
    name = "DeepL"

    def __init__(self) -> None:
        key = required("DEEPL_AUTH_KEY", self.name)
        self._headers = {"Authorization": f"DeepL-Auth-Key {key}"}
        official = "https://api-free.deepl.com" if key.endswith(":fx") else "https://api.deepl.com"
        url = (optional("DEEPL_SERVER_URL") or official).rstrip("/") + "/v2/translate"
        self._service = Service(self.name, url, "DEEPL_AUTH_KEY", _diagnose)

    def translate(self, sentences: list[str], source: str, target: str) -> list[str]:
        languages = {"source_lang": source.upper(), "target_lang": _TARGETS.get(target, target.upper())}
        translations = []
        for group in packed(sentences, _MOST_TEXTS, _MOST_BYTES):
            response = self._service.post(headers=self._headers, json={"text": group, **languages})
            with self._service.reading():
                pairs = zip(group, response.json()["translations"], strict=True)
                translations += [translation["text"].strip() for _, translation in pairs]
        return translations


def _diagnose(response: "Response") -> Fault | None:
    return OUT_OF_QUOTA if response.status_code == 456 else None
