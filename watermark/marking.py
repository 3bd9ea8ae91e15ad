"""The outcome of marking, with what an inspector needs to explain and revise it."""

from dataclasses import dataclass

from watermark.results import Marked
from watermark.synonyms.candidates import Candidate, Sites
from watermark.text.document import Document


@dataclass(frozen=True)
class Plan:
    """Both maps are by word index. `s_sent` holds only the pairs that were checked."""

    sites: Sites
    chosen: dict[int, Candidate]
    s_sent: dict[tuple[int, str], float]


@dataclass(frozen=True)
class Marking:
    document: Document
    plan: Plan
    marked: Marked
