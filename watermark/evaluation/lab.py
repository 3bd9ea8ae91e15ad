"""One language's texts, and the measurements that experiments share. Each is made once."""

import hashlib
from collections.abc import Callable, Iterator, Sequence
from dataclasses import astuple, dataclass, field, replace
from typing import NamedTuple, TypeVar

from watermark.binomial import upper_tail, z_score
from watermark.encoding import keyed_bit
from watermark.evaluation.attacks import attack_series
from watermark.evaluation.environment import optional, variable_for
from watermark.evaluation.journal import Journal, local_stamps
from watermark.evaluation.metrics import SIMILARITY_MODELS, meteor, similarity
from watermark.pipeline import Pipeline
from watermark.progress import Stage
from watermark.settings import Settings
from watermark.synonyms.finder import tau_sent, tau_word
from watermark.synonyms.models import Memo
from watermark.text.words import split_words

Item = TypeVar("Item")
ReportProgress = Callable[[str, int, int], None]

_NULL_TRIALS = 10_000
_MOST_MEMO_ENTRIES = 300_000
_MODEL_STAGES = {"loading": "loading a model", "vectors": "building word vectors"}


class Setup(NamedTuple):
    scheme: str
    tau_word: float
    tau_sent: float


class Score(NamedTuple):
    p_value: float
    z: float


@dataclass(frozen=True)
class Sample:
    """A text before and after marking, under a key of its own."""

    original: str
    marked: str
    key: str
    swaps: list[tuple[str, str]]


@dataclass(frozen=True)
class Lab:
    language: str
    texts: list[str]
    human: list[str]
    schemes: Sequence[str]
    strength: str
    settings: Settings
    seed: int
    journal: Journal
    report_progress: ReportProgress
    memo: Memo = field(default_factory=dict)

    def setup(self, scheme: str) -> Setup:
        return Setup(scheme, tau_word(self.settings, scheme, self.language), tau_sent(self.settings))

    def each(self, step: str, items: Sequence[Item]) -> Iterator[Item]:
        for done, item in enumerate(items):
            self.report_progress(step, done, len(items))
            if len(self.memo) > _MOST_MEMO_ENTRIES:
                self.memo.clear()
            yield item
        self.report_progress(step, len(items), len(items))

    def marking_models(self) -> list[str]:
        roles = ("masked_model", "word_vectors", "sentence_model")
        return list(dict.fromkeys(getattr(self.settings, f"{self.language}_{role}") for role in roles))

    def fidelity_models(self) -> list[str]:
        return [*self.marking_models(), f"similarity by {SIMILARITY_MODELS[self.language]}"]

    def pipeline(self, setup: Setup, key: str | None = None) -> Pipeline:
        settings = replace(self.settings, tau_word=setup.tau_word, tau_sent=setup.tau_sent)
        return Pipeline(key, self.language, setup.scheme, self.strength, settings, self.memo, self._relay)

    def mark(self, texts: Sequence[str], setup: Setup) -> list[Sample]:
        return [self._mark(text, setup) for text in self.each(f"marking, {setup.scheme}", texts)]

    def scores(self, texts: Sequence[str], keys: Sequence[str], setup: Setup, mode: str) -> list[Score]:
        """Detect each text under its own key."""
        return [_score(seeds, key) for seeds, key in zip(self._seeds(texts, setup, mode), keys, strict=True)]

    def marked_scores(self, samples: Sequence[Sample], setup: Setup, mode: str) -> list[Score]:
        return self.scores([s.marked for s in samples], [s.key for s in samples], setup, mode)

    def null_scores(self, texts: Sequence[str], setup: Setup, mode: str) -> list[Score]:
        """Detect each text equally often, each time under a key that has marked nothing."""
        rounds = -(-_NULL_TRIALS // len(texts))
        return [
            _score(seeds, f"unused {self.seed} {number} {turn}")
            for number, seeds in enumerate(self._seeds(texts, setup, mode))
            for turn in range(rounds)
        ]

    def closeness(self, before: str, after: str) -> tuple[float, float]:
        """Similarity and METEOR."""
        return self.journal.answer(
            ["closeness", before, after],
            lambda: (similarity(before, after, self.settings), meteor(before, after)),
        )

    def attacked(self, sample: Sample, kind: str, probabilities: Sequence[float]) -> tuple[str, list[str]]:
        """The back end's label, and the marked text under each probability."""

        def work() -> tuple[str, list[str]]:
            series = attack_series(
                sample.marked,
                kind,
                probabilities,
                seed=int(hashlib.sha256(sample.key.encode()).hexdigest()[:8], 16),
                language=self.language,
                settings=self.settings,
                memo=self.memo,
                progress=self._relay,
            )
            return series[0].backend, [attacked.text for attacked in series]

        question = ["attack", self.language, astuple(sample), kind, probabilities, self._backend(kind)]
        return self.journal.answer(question, work)

    def _backend(self, kind: str) -> list[object]:
        """What the environment says of an attack's back end, without any credential."""
        if kind not in ("polish", "translate"):
            return []
        name = optional(variable_for(kind, self.language))
        others = (variable_for("pivot", self.language), "OPENAI_MODEL", "OPENAI_BASE_URL")
        return [name, local_stamps(map(str.strip, name.split(","))), *map(optional, others)]

    def _mark(self, text: str, setup: Setup) -> Sample:
        key = f"evaluation {self.seed} {hashlib.sha256(text.encode()).hexdigest()}"

        def work() -> tuple[str, list[tuple[str, str]]]:
            marking = self.pipeline(setup, key).mark(text)
            chosen = sorted(marking.plan.chosen.items())
            return marking.marked.text, [(marking.document.form(index), c.form) for index, c in chosen]

        marked, swaps = self.journal.answer(["mark", self.language, setup, self.strength, key, text], work)
        return Sample(text, marked, key, [(word, replacement) for word, replacement in swaps])

    def _seeds(self, texts: Sequence[str], setup: Setup, mode: str) -> list[list[int]]:
        """Which words count never depends on the key, so one detection serves every key."""
        pipeline = self.pipeline(setup)
        seeds: list[list[int]] = []
        for text in self.each(f"{mode} detection, {setup.scheme}", texts):
            # An attack can leave no word at all, which is no evidence.
            if not split_words(text):
                seeds.append([])
                continue
            encoded = pipeline.encode(text)
            seeds.append([encoded[index].seed or 0 for index in self._counted(text, setup, mode)])
        return seeds

    def _counted(self, text: str, setup: Setup, mode: str) -> list[int]:
        def work() -> list[int]:
            words = self.pipeline(setup).detect(text, mode).words
            return [index for index, word in enumerate(words) if word.counted]

        return work() if mode == "fast" else self.journal.answer([mode, self.language, setup, text], work)

    def _relay(self, stage: Stage, done: int, total: int) -> None:
        if stage in _MODEL_STAGES:
            self.report_progress(_MODEL_STAGES[stage], done, total)


def _score(seeds: list[int], key: str) -> Score:
    key_bytes = key.encode()
    ones = sum(keyed_bit(key_bytes, seed) for seed in seeds)
    return Score(upper_tail(ones, len(seeds)), z_score(ones, len(seeds)))
