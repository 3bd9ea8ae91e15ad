"""Choose the model or service that rewrites sentences."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Protocol

from watermark.errors import require_choice
from watermark.evaluation.backends.baidu import Baidu
from watermark.evaluation.backends.chat import Chat
from watermark.evaluation.backends.deepl import DeepL
from watermark.evaluation.backends.local import LocalPolisher, LocalTranslator
from watermark.evaluation.environment import LANGUAGE_NAMES, backend_name, optional, variable_for
from watermark.progress import Progress
from watermark.settings import Settings


class Translator(Protocol):
    name: str

    def translate(self, sentences: list[str], source: str, target: str) -> list[str]: ...


@dataclass(frozen=True)
class Rewriter:
    label: str
    rewrite: Callable[[list[str]], list[str]]


_SERVICES: dict[str, Callable[[], Translator]] = {"openai": Chat, "deepl": DeepL, "baidu": Baidu}
_OTHER_LANGUAGE = {"en": "zh", "zh": "en"}


def rewriter_for(kind: str, language: str, settings: Settings, progress: Progress) -> Rewriter:
    """Checks the configuration, but loads and sends nothing."""
    name = backend_name(kind, language)
    if kind == "polish":
        polisher = Chat() if name == "openai" else LocalPolisher(name, settings, progress)
        return Rewriter(polisher.name, lambda sentences: polisher.polish(sentences, language))
    translator = (
        _SERVICES[name]() if name in _SERVICES else LocalTranslator(name, language, settings, progress)
    )
    pivot = _pivot(language)

    def round_trip(sentences: list[str]) -> list[str]:
        return translator.translate(translator.translate(sentences, language, pivot), pivot, language)

    return Rewriter(f"{translator.name}, through {LANGUAGE_NAMES[pivot]}", round_trip)


def _pivot(language: str) -> str:
    """The paper goes between English and Chinese, but the default models know no Chinese."""
    variable = variable_for("pivot", language)
    default = _OTHER_LANGUAGE[language] if optional(variable_for("translate", language)) else "de"
    pivot = optional(variable) or default
    require_choice(variable, pivot, [code for code in LANGUAGE_NAMES if code != language])
    return pivot
