"""Spans that marking must not touch. Every pattern is bounded or possessive, so the scan is linear."""

from collections.abc import Iterable, Iterator, Sequence

import regex

from watermark.text.words import Token, split_words

_WITHIN_PARAGRAPH = r"(?!\n[ \t\r]*\n)"


def _enclosed(opener: str, closer: str, longest: int = 1000) -> str:
    return rf"{opener}(?:{_WITHIN_PARAGRAPH}[^{opener}{closer}]){{1,{longest}}}+{closer}"


_PATTERNS = {
    "code": (
        r"\A\ufeff?(---|\+\+\+)[ \t\r]*\n(?s:.){0,5000}?\n(?:\1|\.\.\.)[ \t\r]*$",
        r"(?<![`~])(`{3,}+|~{3,}+)(?s:.)*?(?:\1|\Z)",
        rf"(?<!`)(`{{1,2}})(?!`)(?:{_WITHIN_PARAGRAPH}(?s:.)){{1,500}}?(?<!`)\1(?!`)",
        r"(?i)<(code|pre|script|style|kbd|samp)\b(?s:.)*?(?:</\1>|\Z)",
        r"<!--(?s:.)*?(?:-->|\Z)",
        r"^(?: {4}|\t)(?![ \t]*+(?:[-*+]|\d+[.)]) )(?=[^\n]*(?:[={}]|\w\(|#|//|\b(?:import|return) ))[^\n]*+",
    ),
    "maths": (
        r"\$\$[^$]{1,5000}+\$\$",
        r"\$(?![\s$])[^$\n]{1,500}+(?<!\s)\$(?!\d)",
        r"\\\[(?:(?!\\[\[\]])(?s:.)){1,5000}+\\\]",
        r"\\\((?:(?!\\[()])(?s:.)){1,2000}+\\\)",
        r"\\begin\{(?!document)([A-Za-z*]{1,30})\}(?s:.)*?(?:\\end\{\1\}|\Z)",
        r"\\[A-Za-z]++",
    ),
    "markup": (
        r"</?[A-Za-z][^<>]{0,2000}+>",
        r"\]\((?:[^()]|\([^()]{0,200}+\)){0,2000}+\)",
        r"^ {0,3}\[[^\[\]\n]{1,200}+\]:[^\n]*+",
        r"(?<!\\)" + _enclosed(r"\[", r"\]", 200) + r"(?!\()",
        _enclosed(r"\{", r"\}", 200),
    ),
    "address": (
        r"(?i)(?:\b[a-z]{2,10}://|\bwww\.)[!-~]++",
        r"(?<![\w.+-])[\w.+-]{1,64}+@[A-Za-z0-9.-]++",
        r"\b\d{1,6} (?:[A-Z][a-z]{1,20} ){1,3}(?i:street|road|avenue|lane|drive|way|place|square)\b",
    ),
    "quotation": (
        _enclosed('"', '"'),
        *(_enclosed(opener, closer) for opener, closer in ("“”", "「」", "『』", "《》", "«»", "＂＂")),
        r"(?<![A-Za-z0-9])['‘](?=\S)(?:[^'‘’\n]|(?<=\w)['’](?=[a-z])){1,500}+['’](?![A-Za-z])",
        r"^ {0,3}>[^\n]*+",
    ),
}
_COMPILED = [
    (reason, regex.compile(pattern, regex.MULTILINE))
    for reason, patterns in _PATTERNS.items()
    for pattern in patterns
]
_REASONS = (None, *_PATTERNS, "keep")


class ProtectedSpans:
    """Why each character of a text is protected, if it is."""

    def __init__(self, text: str, tokens: Sequence[Token], keep_words: Iterable[str]) -> None:
        self._reasons = bytearray(len(text))
        # Same length, one kind of line end.
        remaining = regex.sub(r"\r(?!\n)", "\n", text)
        for reason, pattern in _COMPILED:
            for match in pattern.finditer(remaining):
                self._protect(match.start(), match.end(), reason)
            if reason != "quotation":
                # A quote or a dollar inside code must not pair up with one in the prose.
                remaining = pattern.sub(lambda match: "\0" * len(match[0]), remaining)
        for start, end in _occurrences(tokens, keep_words):
            self._protect(start, end, "keep")

    def _protect(self, start: int, end: int, reason: str) -> None:
        self._reasons[start:end] = bytes([_REASONS.index(reason)]) * (end - start)

    def reason(self, token: Token) -> str | None:
        return _REASONS[max(self._reasons[token.start : token.end])]


def _occurrences(tokens: Sequence[Token], phrases: Iterable[str]) -> Iterator[tuple[int, int]]:
    """Where phrases stand in the text. Chinese ones match inside and across words."""

    def spelled(token: Token) -> str:
        return f" {token.form} " if token.form[0] < "\u3400" else token.form

    needles = {"".join(map(spelled, split_words(phrase))) for phrase in phrases} - {""}
    if not needles:
        return
    haystack = "".join(map(spelled, tokens))
    owners = [token for token in tokens for _ in spelled(token)]
    for needle in needles:
        for match in regex.finditer(regex.escape(needle), haystack, overlapped=True):
            yield owners[match.start()].start, owners[match.end() - 1].end
