"""Synonym substitution by an attacker who has this tool and its models, but no key."""

from collections.abc import Sequence

from watermark.progress import Progress
from watermark.settings import Settings
from watermark.splicing import apply_swaps, swaps_for
from watermark.strengths import STRENGTHS
from watermark.synonyms.finder import Finder
from watermark.synonyms.models import Memo
from watermark.text.document import Document


class Substitution:
    def __init__(self, document: Document, settings: Settings, memo: Memo | None, progress: Progress) -> None:
        self._document = document
        self._finder = Finder(document, settings, memo, progress)
        self._substitutes: dict[int, str] = {}
        self.targets = range(len(document.tokens))
        codes = {place.sentence.language.code for place in document.places if place.sentence.language}
        models = [getattr(settings, f"{code}_masked_model") for code in sorted(codes)]
        self.label = " and ".join(["scheme v1's synonym table", *models])

    def prepare(self, picked: Sequence[int]) -> None:
        # The attacker is as careless as the most careless marker, and no more.
        max_risk = STRENGTHS["strong"].max_risk
        for index, candidates in self._finder.sites(picked).items():
            if usable := [c for c in candidates if c.rejection is None and c.risk <= max_risk]:
                self._substitutes[index] = min(usable, key=lambda candidate: candidate.risk).form

    def edited(self, picked: Sequence[int]) -> str:
        chosen = {index: self._substitutes[index] for index in picked if index in self._substitutes}
        return apply_swaps(self._document.text, swaps_for(self._document, chosen))
