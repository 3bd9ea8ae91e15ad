"""Tell English and Chinese from each other, and from the rest."""

from collections.abc import Sequence

import regex

from watermark.errors import WatermarkError
from watermark.text.chinese import Chinese
from watermark.text.english import FUNCTION_WORDS, English
from watermark.text.language import Language
from watermark.text.words import is_han

LANGUAGES: dict[str, Language] = {"en": English(), "zh": Chinese()}

_LATIN = regex.compile(r"\p{Latin}")
_KANA_OR_HANGUL = regex.compile(r"[\p{Hiragana}\p{Katakana}\p{Hangul}]")
# English function words that are just as common in another language prove nothing.
_SHARED = {
    "a",
    "an",
    "as",
    "at",
    "am",
    "do",
    "for",
    "he",
    "i",
    "in",
    "is",
    "me",
    "my",
    "no",
    "on",
    "so",
    "to",
}
_TELLTALE_ENGLISH = (
    FUNCTION_WORDS - _SHARED - {"also", "was", "will", "we", "her", "has", "had", "by", "over"}
)
_RIVALS = ("es", "fr", "de", "pt", "it", "nl", "id", "pl", "tr", "sv", "vi")
_TOO_FEW_TO_JUDGE = 4
_SAMPLE = 200


def language_of(forms: Sequence[str]) -> Language | None:
    """The main language of some folded words, or None if it is neither of ours."""
    latin = [form for form in forms if form.isascii() or _LATIN.match(form)]
    if len(latin) < len(forms):
        han = sum(len(form) for form in forms if is_han(form))
        kana = sum(len(form) for form in forms if _KANA_OR_HANGUL.match(form))
        if han >= len(latin) and han > 4 * kana and 2 * (han + len(latin)) > len(forms):
            return LANGUAGES["zh"]
        if 2 * len(latin) <= len(forms):
            return None
    return LANGUAGES["en"] if latin and _reads_as_english(latin) else None


def _reads_as_english(forms: Sequence[str]) -> bool:
    if len(forms) < _TOO_FEW_TO_JUDGE or 10 * sum(form in _TELLTALE_ENGLISH for form in forms) >= len(forms):
        return True
    from wordfreq import get_frequency_dict

    english = get_frequency_dict("en", "small")
    rivals = [get_frequency_dict(code, "small") for code in _RIVALS]
    sample = forms[:: len(forms) // _SAMPLE + 1]
    ours = sum(form in english and english[form] >= max(r.get(form, 0) for r in rivals) for form in sample)
    theirs = max(sum(rival.get(form, 0) > 5 * english.get(form, 0) for form in sample) for rival in rivals)
    return ours >= theirs and 5 * ours >= len(sample)


def require_supported(forms: Sequence[str]) -> None:
    """Refuse a text unless some stretch of it is English or Chinese."""
    stretch = 60
    if language_of(forms) or any(language_of(forms[i : i + stretch]) for i in range(0, len(forms) - 30, 30)):
        return
    raise WatermarkError(
        "This text does not read as English or Chinese, the two languages supported. "
        "If it is one of them, set the language to en or zh.",
        zh="这段文本看起来既不是英文也不是中文，而本工具只支持这两种语言。如果它确实是其中之一，请手动指定语言。",
    )
