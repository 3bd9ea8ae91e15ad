"""One language's models behind plain questions. They load on first use, and torch with them."""

import threading
from collections.abc import Callable, Hashable, Sequence
from typing import Any, TypeVar

from watermark.progress import Progress
from watermark.settings import Settings
from watermark.synonyms.queries import ContextQuery, Gap, GapQuery, SentenceQuery
from watermark.text.language import Language

Query = TypeVar("Query", bound=Hashable)
Answer = TypeVar("Answer")

# Answers by (model name, query). Whoever keeps one can change the key or a threshold without model work.
Memo = dict[tuple[str, Any], Any]

_loaded: dict[tuple[str, ...], Any] = {}
_loading = threading.Lock()


class Models:
    def __init__(self, language: Language, settings: Settings, memo: Memo, progress: Progress) -> None:
        self._language = language
        self._settings = settings
        self._memo = memo
        self._progress = progress

    def load(self) -> None:
        for role in ("masked_model", "word_vectors", "sentence_model"):
            self._model(role)

    def gaps(self, queries: Sequence[GapQuery]) -> list[Gap]:
        return self._ask("masked_model", queries, lambda model, new: model.gaps(new))

    def context_similarities(self, queries: Sequence[ContextQuery]) -> list[float]:
        return self._ask("masked_model", queries, lambda model, new: model.similarities(new))

    def sentence_similarities(self, queries: Sequence[SentenceQuery]) -> list[float]:
        return self._ask("sentence_model", queries, lambda model, new: model.similarities(new))

    def known_sentence_similarity(self, query: SentenceQuery) -> float | None:
        return self._memo.get((self._name("sentence_model"), query))

    def global_similarity(self, first: str, second: str) -> float | None:
        return self._model("word_vectors").similarity(first, second)

    def _name(self, role: str) -> str:
        return getattr(self._settings, f"{self._language.code}_{role}")

    def _ask(
        self, role: str, queries: Sequence[Query], answer: Callable[[Any, list[Query]], list[Answer]]
    ) -> list[Answer]:
        name = self._name(role)
        if new := [query for query in dict.fromkeys(queries) if (name, query) not in self._memo]:
            answers = answer(self._model(role), new)
            self._memo.update(zip([(name, query) for query in new], answers, strict=True))
        return [self._memo[name, query] for query in queries]

    def _model(self, role: str) -> Any:
        settings = self._settings
        identity = (role, self._language.code, self._name(role), settings.device, settings.precision)
        if identity not in _loaded:
            self._progress("loading", 0, 1)
            with _loading:
                if identity not in _loaded:
                    _loaded[identity] = self._load(role)
            self._progress("loading", 1, 1)
        return _loaded[identity]

    def _load(self, role: str) -> Any:
        from watermark.synonyms.loading import runtime_for
        from watermark.synonyms.masked_model import MaskedModel
        from watermark.synonyms.sentence_model import load_sentence_model
        from watermark.synonyms.vectors import WordVectors

        name, runtime = self._name(role), runtime_for(self._settings)
        if role == "masked_model":
            return MaskedModel(name, runtime, self._language)
        if role == "sentence_model":
            return load_sentence_model(name, runtime)
        return WordVectors(name, runtime, self._language, self._progress)
