"""What forbids a substitute before any score is computed. Each rule names its objection, or returns None."""

from collections.abc import Callable, Iterable

from watermark.text.document import Document
from watermark.text.language import Language
from watermark.text.words import is_han

CandidateRule = Callable[[Document, int, Language, str], str | None]

ECHO_REACH = 12
_SEGMENTATION_REACH = 3


def _guarded(document: Document, index: int, language: Language, form: str) -> str | None:
    return "guarded" if language.is_guarded(form) else None


def _echo(document: Document, index: int, language: Language, form: str) -> str | None:
    """Keeps "big and large" from becoming "large and large"."""
    reach = 2 if language.is_function_word(form) else ECHO_REACH
    nearby = (document.form(at) for at in range(index - reach, index + reach + 1) if at != index)
    stem = language.stem(form)
    return "echo" if any(word[:2] == form[:2] and language.stem(word) == stem for word in nearby) else None


def _unwritable(document: Document, index: int, language: Language, form: str) -> str | None:
    return None if language.write(form, document.surface(index), document.surroundings(index)) else "script"


def _joined_run(document: Document, index: int, step: int) -> list[str]:
    """The Chinese words on one side that are segmented together with this one."""
    run: list[str] = []
    at = index + step
    while len(run) < _SEGMENTATION_REACH and is_han(document.form(at)):
        if document.gap_before(max(at, at - step)).strip().strip("*_").strip():
            break
        run.append(document.form(at))
        at += step
    return run[::step]


def _merges(document: Document, index: int, language: Language, form: str) -> str | None:
    before, after = _joined_run(document, index, -1), _joined_run(document, index, 1)
    return None if language.stays_apart(before, form, after) else "merges"


def _stranded_article(document: Document, index: int, language: Language, form: str) -> str | None:
    """The swap needs a/an repaired, but the article is out of reach."""
    previous = document.form(index - 1)
    if language.agreeing(previous, form) == previous or document.article_before(index):
        return None
    return "article"


def _same_word(document: Document, index: int, language: Language, form: str) -> str | None:
    return "same_word" if language.stem(form) == language.stem(document.form(index)) else None


def _other_inflection(document: Document, index: int, language: Language, form: str) -> str | None:
    first, second = (language.tags([word])[0] for word in (document.form(index), form))
    return None if first == second and not language.is_function_word(form) else "inflection"


_FORM_RULES: tuple[CandidateRule, ...] = (_unwritable, _merges, _stranded_article)
PAPER_RULES: tuple[CandidateRule, ...] = (_same_word, *_FORM_RULES)
TABLE_RULES: tuple[CandidateRule, ...] = (_guarded, _echo, *_FORM_RULES)
# The table's pairs were written to match; BERT's were not.
OPEN_RULES: tuple[CandidateRule, ...] = (_same_word, _other_inflection, *TABLE_RULES)


def objection_to_candidate(
    rules: Iterable[CandidateRule], document: Document, index: int, form: str
) -> str | None:
    language = document.language(index)
    return next(filter(None, (rule(document, index, language, form) for rule in rules)), None)
