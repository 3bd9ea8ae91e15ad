"""English: tags, capitals, and a/an."""

import re
from collections.abc import Sequence
from functools import cache, lru_cache
from typing import Any

from watermark.resources import data_lines

FUNCTION_WORDS = frozenset(" ".join(data_lines("en/function_words.txt")).split())
_GUARDED = frozenset(" ".join(data_lines("en/guarded.txt")).split())

_PARTS = {
    "proper_noun": "NNP NNPS",
    "noun": "NN NNS",
    "verb": "VB VBD VBG VBN VBP VBZ",
    "adjective": "JJ JJR JJS",
    "adverb": "RB RBR RBS",
    "pronoun": "PRP PRP$ WP WP$ WRB EX",
    "preposition": "IN TO",
    "conjunction": "CC",
    "determiner": "DT PDT WDT",
    "particle": "RP POS",
    "modal": "MD",
    "numeral": "CD",
}
_PART_OF_TAG = {tag: part for part, tags in _PARTS.items() for tag in tags.split()}

# BERT's vocabulary holds these halves of "isn't" and the like as if they were words.
_CONTRACTION_STUBS = frozenset(
    [verb + "n" for verb in "is are was were do does did has have had could should would".split()]
    + ["ll", "re", "ve"]
)
_SILENT_H = re.compile(r"hour|honest|honou?r|heir")
_VOWEL_LETTER_AS_CONSONANT = re.compile(r"e[uw]|onc?e$|uni(?![nmd])|unidir|unanim|u[bcfgkrstv][aeiou]|ukr")


def indefinite_article(form: str) -> str:
    vowel = form[0] in "aeiou" and not _VOWEL_LETTER_AS_CONSONANT.match(form)
    return "an" if vowel or _SILENT_H.match(form) else "a"


@cache
def _tagger() -> Any:
    from textblob.en import lexicon, parser

    len(lexicon)  # It loads lazily, and a second thread must not see it half read.
    return parser


@lru_cache(maxsize=1 << 15)
def _stem(form: str) -> str:
    from nltk.stem.snowball import EnglishStemmer

    return str(EnglishStemmer().stem(form))


class English:
    code = "en"

    def __init__(self) -> None:
        closed = ("pronoun", "modal", "numeral", "proper_noun")
        self.excluded_pos: dict[str, tuple[str, ...]] = {
            "v1": closed,
            "paper": (*closed, "preposition", "conjunction", "determiner", "particle", "other"),
        }

    def is_word(self, form: str) -> bool:
        return form.isascii() and form.isalpha() and len(form) > 1 and form not in _CONTRACTION_STUBS

    def tags(self, words: Sequence[str]) -> list[str]:
        return [tag for _, tag in _tagger().find_tags(list(words))]

    def part_of_speech(self, tag: str) -> str:
        return _PART_OF_TAG.get(tag.split("|")[0], "other")

    def is_guarded(self, form: str) -> bool:
        return form in _GUARDED or form.endswith("n't")

    def is_function_word(self, form: str) -> bool:
        return form in FUNCTION_WORDS

    def stem(self, form: str) -> str:
        return _stem(form)

    def write(self, form: str, original: str, surroundings: str) -> str | None:
        if original.islower():
            return form
        if original.istitle():
            return form.capitalize()
        return form.upper() if original.isupper() else None

    def stays_apart(self, before: Sequence[str], form: str, after: Sequence[str]) -> bool:
        return True

    def agreeing(self, previous: str, form: str) -> str:
        return indefinite_article(form) if previous in ("a", "an") else previous
