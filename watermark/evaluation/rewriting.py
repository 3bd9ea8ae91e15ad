"""Polishing and re-translation: a model or a service rewrites whole sentences."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from watermark.errors import WatermarkError
from watermark.evaluation.backends import Rewriter, rewriter_for
from watermark.progress import Progress
from watermark.results import Swap
from watermark.settings import Settings
from watermark.splicing import apply_swaps
from watermark.synonyms.models import Memo
from watermark.text.document import Document
from watermark.text.recognition import language_of
from watermark.text.words import split_words

_LIST_OR_HEADING_MARK = re.compile(r"(?:\s|[#>*+•-]+\s|\d{1,3}(?:[.)]\s|、))*")
_SENTENCES_PER_STEP = 16
# Fits every service's limit on a request, and the local models' window.
_LONGEST_SENTENCE = 1000
# Fewer sentences may come back unchanged, or look foreign, by chance.
_ENOUGH_TO_JUDGE = 3


class _Span(NamedTuple):
    start: int
    end: int
    language: str
    text: str


class Rewriting:
    def __init__(
        self, kind: str, document: Document, settings: Settings, memo: Memo | None, progress: Progress
    ) -> None:
        self._text = document.text
        self._spans = list(_prose(document))
        if not self._spans:
            raise WatermarkError(
                "This text has no sentence to rewrite. Give some prose, or check the language.",
                zh="这段文本中没有可改写的所选语言的句子。请提供正文，或检查语言设置。",
            )
        self._memo: Memo = {} if memo is None else memo
        self._progress = progress
        languages = sorted({span.language for span in self._spans})
        self._rewriters = {code: rewriter_for(kind, code, settings, progress) for code in languages}
        self.targets = range(len(self._spans))
        self.label = "; ".join(dict.fromkeys(rewriter.label for rewriter in self._rewriters.values()))

    def prepare(self, picked: Sequence[int]) -> None:
        spans = [self._spans[number] for number in picked]
        for code, rewriter in self._rewriters.items():
            sentences = dict.fromkeys(span.text for span in spans if span.language == code)
            known = {s: self._memo[rewriter.label, s] for s in sentences if (rewriter.label, s) in self._memo}
            known |= self._rewrite(rewriter, [sentence for sentence in sentences if sentence not in known])
            _require_rewritten(rewriter.label, code, known)
            self._memo.update({(rewriter.label, before): after for before, after in known.items()})

    def edited(self, picked: Sequence[int]) -> str:
        spans = (self._spans[number] for number in picked)
        swaps = (
            Swap(span.start, span.end, span.text, self._memo[self._rewriters[span.language].label, span.text])
            for span in spans
        )
        return apply_swaps(self._text, swaps)

    def _rewrite(self, rewriter: Rewriter, sentences: list[str]) -> dict[str, str]:
        if any(len(sentence) > _LONGEST_SENTENCE for sentence in sentences):
            raise WatermarkError(
                f"A sentence has over {_LONGEST_SENTENCE} characters, too many to rewrite. Split it.",
                zh=f"有一个句子超过 {_LONGEST_SENTENCE} 个字符，无法改写。请将其拆分。",
            )
        answers: list[str] = []
        for done in range(0, len(sentences), _SENTENCES_PER_STEP):
            self._progress("scoring", done, len(sentences))
            answers += rewriter.rewrite(sentences[done : done + _SENTENCES_PER_STEP])
        return {sentence: answer.strip() for sentence, answer in zip(sentences, answers, strict=True)}


def _prose(document: Document) -> Iterator[_Span]:
    """The sentences of either language, without their list marks. Code is no prose."""
    for index, place in enumerate(document.places):
        sentence = place.sentence
        if index != sentence.words.start or sentence.language is None:
            continue
        if all(document.protected.reason(document.tokens[word]) == "code" for word in sentence.words):
            continue
        mark = _LIST_OR_HEADING_MARK.match(document.text, sentence.start, sentence.end)
        start = mark.end() if mark else sentence.start
        body = document.text[start : sentence.end].rstrip()
        yield _Span(start, start + len(body), sentence.language.code, " ".join(body.split()))


def _require_rewritten(label: str, code: str, rewritten: dict[str, str]) -> None:
    """A back end that cannot do the job must not pass for an attack that the mark survived, or lost to."""
    fault = None
    if not all(rewritten.values()):
        fault = "returned nothing for a sentence", "对某个句子没有返回内容"
    elif len(rewritten) >= _ENOUGH_TO_JUDGE:
        language = language_of([token.form for token in split_words("\n".join(rewritten.values()))])
        if all(before == after for before, after in rewritten.items()):
            fault = "returned every sentence unchanged", "原样返回了所有句子"
        elif language is None or language.code != code:
            fault = "answered in another language", "返回了另一种语言"
    if fault:
        raise WatermarkError(
            f"The back end ({label}) {fault[0]}, so this was no attack. Choose another model or service.",
            zh=f"后端（{label}）{fault[1]}，因此不构成攻击。请换用其他模型或服务。",
        )
