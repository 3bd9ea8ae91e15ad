"""A text prepared for marking: each word with its sentence, its tag and its protection."""

import re
import unicodedata
from bisect import bisect_left
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from watermark.text.language import Language
from watermark.text.protected import ProtectedSpans
from watermark.text.recognition import LANGUAGES, language_of
from watermark.text.sentences import sentence_spans
from watermark.text.words import Token, is_han, split_words

# Longer sentences are cut, so that no model's window is ever exceeded.
_LONGEST_SENTENCE = 64
_LONGEST_PIECE = 30
_GAP_PIECE = re.compile(r"(\s*)(\d{1,8}|[.,;:!?()%$/&\"'“”‘’，。；：！？、（）《》—-])")
_LONGEST_GAP = 40


@dataclass(frozen=True, slots=True)
class Sentence:
    """`pieces` are its words and punctuation as models read them, each with any space before it."""

    start: int
    end: int
    words: range
    language: Language | None
    pieces: tuple[str, ...]
    in_capitals: bool


@dataclass(frozen=True, slots=True)
class Place:
    """Where a word stands in its sentence."""

    sentence: Sentence
    piece: int
    tag: str
    part_of_speech: str


class Document:
    def __init__(self, text: str, language: str = "auto", keep_words: Iterable[str] = ()) -> None:
        self.text = text
        self.tokens: list[Token] = split_words(text)
        self.protected = ProtectedSpans(text, self.tokens, keep_words)
        self.places: list[Place] = []
        self._language = language
        for start, end, words in self._sentences():
            self._add_sentence(start, end, words)

    def surface(self, index: int) -> str:
        token = self.tokens[index]
        return self.text[token.start : token.end]

    def form(self, index: int) -> str:
        """The folded word, or nothing beyond either end of the text."""
        return self.tokens[index].form if 0 <= index < len(self.tokens) else ""

    def gap_before(self, index: int) -> str:
        start = self.tokens[index - 1].end if index else 0
        return self.text[start : self.tokens[index].start if index < len(self.tokens) else len(self.text)]

    def follows_directly(self, index: int) -> bool:
        """Whether only space or emphasis parts a word from the one before it, within a sentence."""
        if not 0 < index < len(self.tokens) or index == self.places[index].sentence.words.start:
            return False
        return not self.gap_before(index).strip().strip("*_[\u200b").strip()

    def language(self, index: int) -> Language:
        """The language of a word that passed the word rules."""
        language = self.places[index].sentence.language
        assert language is not None
        return language

    def article_before(self, index: int) -> bool:
        """Whether a word follows an a/an that may be repaired. The A of "vitamin A" may not."""
        if self.form(index - 1) not in ("a", "an") or not self.follows_directly(index):
            return False
        sentence, article = self.places[index].sentence, self.surface(index - 1)
        opens = index - 1 == sentence.words.start or sentence.in_capitals
        plain = article.isascii() and not self.protected.reason(self.tokens[index - 1])
        return plain and (article.islower() or opens)

    def surroundings(self, index: int) -> str:
        sentence = self.places[index].sentence
        return self.text[max(0, sentence.start - 30) : min(sentence.end + 30, sentence.start + 600)]

    def _sentences(self) -> Iterator[tuple[int, int, range]]:
        starts = [token.start for token in self.tokens]
        first = 0
        for start, end in [*sentence_spans(self.text), (len(self.text), len(self.text))]:
            stop = bisect_left(starts, end)
            while first < stop:
                parts = -(-(stop - first) // _LONGEST_SENTENCE)
                cut = first + (stop - first) // parts
                yield min(start, starts[first]), end if cut == stop else starts[cut], range(first, cut)
                first, start = cut, starts[min(cut, stop - 1)]

    def _add_sentence(self, start: int, end: int, words: range) -> None:
        forms = [self.tokens[index].form for index in words]
        language = self._language_of(forms)
        in_capitals = len(words) > 2 and all(self.surface(index).isupper() for index in words)
        spelled = [
            form if in_capitals or is_han(form) else unicodedata.normalize("NFKC", self.surface(index))
            for index, form in zip(words, forms, strict=True)
        ]
        pieces: list[str] = []
        positions = []
        for index, word in zip(words, spelled, strict=True):
            gap = self.text[max(start, self.tokens[index - 1].end if index else 0) : self.tokens[index].start]
            pieces += _gap_pieces(gap) if pieces else []
            positions.append(len(pieces))
            spaced = pieces and not is_han(word) and any(map(str.isspace, gap[-4:]))
            pieces.append((" " if spaced else "") + word[:_LONGEST_PIECE].replace("’", "'"))
        pieces += _gap_pieces(self.text[self.tokens[words[-1]].end : end])
        sentence = Sentence(start, end, words, language, tuple(pieces), in_capitals)
        tags = language.tags([pieces[at].strip() for at in positions]) if language else [""] * len(words)
        for position, tag in zip(positions, tags, strict=True):
            part = language.part_of_speech(tag) if language else "other"
            self.places.append(Place(sentence, position, tag, part))

    def _language_of(self, forms: list[str]) -> Language | None:
        if self._language == "auto":
            return language_of(forms)
        chosen = LANGUAGES[self._language]
        return chosen if any(map(chosen.is_word, forms)) else None


def _gap_pieces(gap: str) -> list[str]:
    found = _GAP_PIECE.findall(gap[:_LONGEST_GAP])[:4]
    return [(" " if space else "") + piece for space, piece in found]
