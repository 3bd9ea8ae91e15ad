"""Scheme v1: from candidates to swaps."""

from collections.abc import Iterator
from dataclasses import replace

from watermark.detection import p_value_of
from watermark.encoding import encode, listed_words
from watermark.lattice import Choice, Lattice, Options
from watermark.marking import Plan
from watermark.progress import Progress
from watermark.settings import Settings
from watermark.strengths import RESCUE_GOAL, Strength
from watermark.synonyms.candidate_rules import ECHO_REACH
from watermark.synonyms.finder import Finder, sentence_query, slot_of, tau_sent
from watermark.synonyms.models import Memo, Models
from watermark.text.document import Document

_PRICE_STEP = 1.25
# The riskiest swaps are not spent on a text that would stay far from being found.
_WORTH_RESCUING = 0.05
_STRETCH = 400
_CHECKS_PER_STEP = 32


class Injector:
    def __init__(
        self,
        document: Document,
        key: bytes,
        strength: Strength,
        settings: Settings,
        memo: Memo | None,
        progress: Progress,
    ) -> None:
        self._document = document
        self._key = key
        self._strength = strength
        self._settings = settings
        self._memo = memo
        self._progress = progress
        self._lattice = Lattice(document, key)
        self._s_sent: dict[tuple[int, str], float] = {}

    def plan(self) -> Plan:
        sites = Finder(self._document, self._settings, self._memo, self._progress).sites(
            self._unmarked_words()
        )
        max_risk = self._strength.max_risk
        while True:
            options = {
                index: usable
                for index, candidates in sites.items()
                if (usable := [c for c in candidates if c.rejection is None and c.risk <= max_risk])
            }
            chosen = self._choose(options)
            # S_sent is the slowest score, so only chosen swaps get it; a veto means choosing again.
            vetoes = dict(self._echoes(chosen)) or dict(self._changes_of_meaning(chosen))
            if not vetoes:
                return Plan(sites, chosen, self._s_sent)
            for index, reason in vetoes.items():
                sites[index] = tuple(
                    replace(c, rejection=reason) if c is chosen[index] else c for c in sites[index]
                )

    def _unmarked_words(self) -> Iterator[int]:
        """Stretches that already carry this key's mark are left alone, so marking twice does not drift."""
        tokens = self._document.tokens
        encoded = encode(tokens, [token.form in listed_words() for token in tokens], self._key)
        count = max(1, round(len(tokens) / _STRETCH))
        for part in range(count):
            start, stop = len(tokens) * part // count, len(tokens) * (part + 1) // count
            if p_value_of(encoded[start:stop]) > self._strength.goal:
                yield from range(start, stop)

    def _choose(self, options: Options) -> Choice:
        strength, lattice = self._strength, self._lattice
        clear = lattice.best(options, strength.clear_price)
        aimed = self._bid(options, clear, strength.goal, strength.clear_price, strength.goal_price)
        rescued = self._bid(options, aimed, RESCUE_GOAL, strength.goal_price, strength.rescue_price)
        return rescued if lattice.p_value(rescued) <= _WORTH_RESCUING else aimed

    def _bid(self, options: Options, chosen: Choice, goal: float, price: float, ceiling: float) -> Choice:
        """Raise the price step by step until the goal is met."""
        while price < ceiling and self._lattice.p_value(chosen) > goal:
            price = min(price * _PRICE_STEP, ceiling)
            chosen = min(chosen, self._lattice.best(options, price), key=self._lattice.p_value)
        return chosen

    def _echoes(self, chosen: Choice) -> Iterator[tuple[int, str]]:
        """The riskier of two nearby swaps that bring in the same word in place of different ones."""
        document = self._document
        for index, candidate in chosen.items():
            for other in range(index + 1, index + ECHO_REACH + 1):
                same = other in chosen and chosen[other].form == candidate.form
                if same and document.form(other) != document.form(index):
                    yield max(index, other, key=lambda at: chosen[at].risk), "echo"

    def _changes_of_meaning(self, chosen: Choice) -> Iterator[tuple[int, str]]:
        document = self._document
        unchecked = [index for index in sorted(chosen) if (index, chosen[index].form) not in self._s_sent]
        for done in range(0, len(unchecked), _CHECKS_PER_STEP):
            self._progress("checking", done, len(unchecked))
            step = unchecked[done : done + _CHECKS_PER_STEP]
            for language in dict.fromkeys(map(document.language, step)):
                swaps = [
                    (index, chosen[index].form) for index in step if document.language(index) is language
                ]
                models = Models(
                    language, self._settings, {} if self._memo is None else self._memo, self._progress
                )
                queries = [sentence_query(slot_of(document, index), form) for index, form in swaps]
                self._s_sent.update(zip(swaps, models.sentence_similarities(queries), strict=True))
        for index, candidate in chosen.items():
            if self._s_sent[index, candidate.form] < tau_sent(self._settings):
                yield index, "s_sent"
