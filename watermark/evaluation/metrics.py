"""How close one text stays to another."""

import math
from itertools import pairwise
from typing import Any

from watermark.evaluation.model_cache import cached_model
from watermark.settings import Settings
from watermark.text.recognition import LANGUAGES
from watermark.text.words import is_han, split_words

# The English one is the paper's. They do not follow the settings, so that set-ups can be compared.
SIMILARITY_MODELS = {
    "en": "sentence-transformers/all-MiniLM-L6-v2",
    "zh": "sentence-transformers/paraphrase-multilingual-MiniLM-L12-v2",
}
# What fits the models' window with room to spare.
_PART_CHARACTERS = {"en": 800, "zh": 250}


def similarity(a: str, b: str, settings: Settings | None = None) -> float:
    """The cosine of the texts' embeddings. Long texts are embedded in parts, so that all of them counts."""
    if not a.strip() or not b.strip():
        return 0.0
    if a == b:
        return 1.0
    from watermark.synonyms.sentence_model import Embedder

    forms = _forms(a)
    # A few Chinese words would be lost on the English model, but the other reads both languages.
    language = "zh" if 10 * sum(map(is_han, forms)) > len(forms) else "en"
    embedder = cached_model(Embedder, SIMILARITY_MODELS[language], settings or Settings())
    count = math.ceil(max(len(a), len(b)) / _PART_CHARACTERS[language])
    one, other = (embedder.embed(_parts(text, count)).mean(0) for text in (a, b))
    return min(1.0, float(one @ other / (one.norm() * other.norm())))


def meteor(a: str, b: str) -> float:
    """METEOR of `b` against the reference `a`, by words and stems. A synonym counts as a change."""
    from nltk.translate.meteor_score import single_meteor_score

    return float(single_meteor_score(_forms(a), _forms(b), stemmer=LANGUAGES["en"], wordnet=_NoSynonyms()))


class _NoSynonyms:
    """In place of WordNet, which is a separate download and has no Chinese."""

    def synsets(self, word: str) -> list[Any]:
        return []


def _forms(text: str) -> list[str]:
    return [token.form for token in split_words(text)]


def _parts(text: str, count: int) -> list[str]:
    starts = [token.start for token in split_words(text)] or [0]
    cuts = sorted({0, len(text), *(starts[len(starts) * part // count] for part in range(1, count))})
    return [text[start:end] for start, end in pairwise(cuts)]
