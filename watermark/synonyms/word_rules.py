"""Where a word may change. Each rule names its objection, or returns None."""

import re
from collections.abc import Callable, Collection

from watermark.text.document import Document
from watermark.text.language import Language

WordRule = Callable[[Document, int, Language], str | None]

_JOINS_BEFORE = re.compile(r"(?:[-‐‑\d@#\\=<&]|\w[_.]|/)\Z|-\r?\n\Z")
_JOINS_AFTER = re.compile(r"[-‐‑]\s*\Z|[-‐‑]\d|[\d@\\=(/]|[_.]\Z")
_OPENS_CLAUSE = re.compile(r"[:\n\r]")
_NAMING_WORDS = frozenset(
    {"called", "termed", "term", "word", "named", "称为", "叫做", "称作", "称之为", "所谓", "简称"}
)
_TERM_REACH = 150


def _protected_span(document: Document, index: int, language: Language) -> str | None:
    return document.protected.reason(document.tokens[index])


def _irregular_spelling(document: Document, index: int, language: Language) -> str | None:
    """Full-width letters, inner capitals, or a line break or invisible character inside the word."""
    surface, form = document.surface(index), document.form(index)
    plain = len(surface) == len(form) and surface.isascii() == form.isascii()
    return None if plain and (not form.isascii() or language.write(form, surface, "")) else "spelling"


def _compound(document: Document, index: int, language: Language) -> str | None:
    """Part of long-term, snake_case, and/or, a file name or a call."""
    token = document.tokens[index]
    if not token.form.isascii():
        return None
    before = document.text[max(0, token.start - 3) : token.start]
    after = document.gap_before(index + 1)[:8]
    # A dot or underscore joins only if a word follows at once, and glued sentences start with a capital.
    following = document.surface(index + 1) if index + 1 < len(document.tokens) else ""
    if after in (".", "_") and (not following or (after == "." and following.istitle())):
        after = ""
    if before.endswith(".") and document.surface(index).istitle():
        before = ""
    return "compound" if _JOINS_BEFORE.search(before) or _JOINS_AFTER.match(after) else None


def _name(document: Document, index: int, language: Language) -> str | None:
    sentence = document.places[index].sentence
    surface = document.surface(index)
    if not surface[0].isupper() or sentence.in_capitals:
        return None
    opens = index == sentence.words.start or _OPENS_CLAUSE.search(document.gap_before(index))
    leads_name = document.follows_directly(index + 1) and document.surface(index + 1)[0].isupper()
    return "name" if surface.isupper() or not opens or leads_name else None


def _guarded(document: Document, index: int, language: Language) -> str | None:
    return "guarded" if language.is_guarded(document.form(index)) else None


def _defined_term(document: Document, index: int, language: Language) -> str | None:
    """The text itself says that this is a term: it names it, or gives its initials."""
    for start in (index, index - 1):
        introduced = document.form(start - 1) in _NAMING_WORDS or (
            document.form(start - 2) in ("known", "to") and document.form(start - 1) == "as"
        )
        if (
            introduced
            and document.follows_directly(index)
            and not language.is_function_word(document.form(index))
        ):
            return "term"
    for later in range(index + 1, min(index + 5, len(document.tokens))):
        if document.gap_before(later).endswith(("(", "（")):
            initials = document.surface(later).removesuffix("s")
            if language.code == "zh":
                return "term" if later <= index + 2 and initials[:1].isascii() else None
            spelled_out = initials.isupper() and later - index <= len(initials) + 1
            return "term" if spelled_out and document.form(index)[0] in initials.lower() else None
    return None


def _repeated_term(document: Document, index: int, language: Language) -> str | None:
    """A noun phrase that the text uses again must keep one form."""
    for second in (index, index + 1):
        if not document.follows_directly(second) or document.places[second].part_of_speech != "noun":
            continue
        pair = (document.form(second - 1), document.form(second))
        if any(map(language.is_function_word, pair)) or min(map(len, pair)) < 2:
            continue
        nearby = range(max(1, second - _TERM_REACH), min(len(document.tokens), second + _TERM_REACH))
        tokens = document.tokens
        if any(
            at != second and tokens[at].form == pair[1] and tokens[at - 1].form == pair[0] for at in nearby
        ):
            return "term"
    return None


_FORM_RULES: tuple[WordRule, ...] = (_protected_span, _irregular_spelling, _compound, _name)
_RULES: dict[str, tuple[WordRule, ...]] = {
    "v1": (*_FORM_RULES, _guarded, _defined_term, _repeated_term),
    "paper": _FORM_RULES,
}


def passes_pos_filter(document: Document, index: int, scheme: str, excluded: Collection[str] | None) -> bool:
    place = document.places[index]
    language = place.sentence.language
    if language is None or not language.is_word(document.form(index)):
        return False
    return place.part_of_speech not in (language.excluded_pos[scheme] if excluded is None else excluded)


def objection_to_word(
    document: Document, index: int, scheme: str, excluded: Collection[str] | None
) -> str | None:
    language = document.places[index].sentence.language
    if language is None or not language.is_word(document.form(index)):
        return "language"
    objection = next(filter(None, (rule(document, index, language) for rule in _RULES[scheme])), None)
    return objection or (None if passes_pos_filter(document, index, scheme, excluded) else "part_of_speech")
