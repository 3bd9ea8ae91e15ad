"""Any endpoint that speaks OpenAI's chat completions."""

from typing import TYPE_CHECKING

from watermark.evaluation.backends.prompts import ONLY_THE_RESULT, polish_prompt, translate_prompt
from watermark.evaluation.backends.service import OUT_OF_QUOTA, Fault, Service
from watermark.evaluation.environment import optional, required

if TYPE_CHECKING:
    from httpx import Response

_NAME = "The OpenAI-compatible endpoint"
_UNFINISHED = Fault(
    "cut its answer short or withheld it. Choose another OPENAI_MODEL",
    "截断或拒绝了回答。请换用其他 OPENAI_MODEL",
)


class Chat:
    def __init__(self) -> None:
        self._model = required("OPENAI_MODEL", _NAME)
        base_url = optional("OPENAI_BASE_URL")
        # A server of one's own may need no key.
        key = optional("OPENAI_API_KEY") if base_url else required("OPENAI_API_KEY", _NAME)
        self._headers = {"Authorization": f"Bearer {key}"} if key else {}
        url = (base_url or "https://api.openai.com/v1").rstrip("/") + "/chat/completions"
        self._service = Service(_NAME, url, "OPENAI_API_KEY", _diagnose)
        self.name = f"{self._model} (OpenAI-compatible endpoint)"

    def polish(self, sentences: list[str], language: str) -> list[str]:
        return [self._ask(polish_prompt(sentence, language)) for sentence in sentences]

    def translate(self, sentences: list[str], source: str, target: str) -> list[str]:
        return [self._ask(translate_prompt(sentence, source, target)) for sentence in sentences]

    def _ask(self, prompt: str) -> str:
        # No temperature, seed or token limit: some models and servers refuse each of them.
        messages = [{"role": "system", "content": ONLY_THE_RESULT}, {"role": "user", "content": prompt}]
        response = self._service.post(
            headers=self._headers, json={"model": self._model, "messages": messages}
        )
        with self._service.reading():
            choice = response.json()["choices"][0]
            answer = (choice["message"]["content"] or "").strip()
        if not answer or choice.get("finish_reason") in ("length", "content_filter"):
            raise self._service.error(_UNFINISHED)
        return answer


def _diagnose(response: "Response") -> Fault | None:
    """A 429 means either "slow down" or "pay", and only the first is worth a retry."""
    unpaid = any(code in response.text for code in ("insufficient_quota", "credit_balance_exhausted"))
    return OUT_OF_QUOTA if response.status_code == 402 or (response.status_code == 429 and unpaid) else None
