import textwrap
import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st
from opencc import OpenCC

from watermark.text.chinese import Chinese
from watermark.text.english import indefinite_article
from watermark.text.sentences import sentence_spans
from watermark.text.words import split_words


def forms(text):
    return [token.form for token in split_words(text)]


def full_width(text):
    return "".join(chr(ord(c) + 0xFEE0) if "!" <= c <= "~" else c for c in text)


HANDLING = {
    "re-wrapped": lambda text: textwrap.fill(text, 23),
    "crlf": lambda text: textwrap.fill(text, 31).replace("\n", "\r\n"),
    "curled": lambda text: text.replace("'", "’"),
    "capitals": str.upper,
    "title case": str.title,
    "full width": full_width,
    "non-breaking": lambda text: text.replace(" ", "\u00a0"),
    "zero-width": "\u200b".join,
    "decomposed": lambda text: unicodedata.normalize("NFD", text),
    "taiwan": OpenCC("s2tw").convert,
    "hong kong": OpenCC("s2hk").convert,
    "traditional": OpenCC("s2t").convert,
}


@pytest.mark.parametrize("handling", HANDLING)
def test_ordinary_handling_changes_no_word(prose, language, handling):
    text = prose[language] + " The café isn't a long-term fix. 这意味着效果显著，里面有什么？"
    assert forms(HANDLING[handling](text)) == forms(text)


def test_markdown_reads_as_its_rendered_copy():
    source = (
        "# Notes\n\n1. Use **simple** [tools](https://example.com/a_b 'hint') &amp; `code`<br>daily.\n"
        "2. 这**非常**重要\n\n```python\nprint(result)\n```\n\n| a | b |\n|---|---|\n| quick | _fix_ |\n"
    )
    rendered = "Notes\nUse simple tools & code\ndaily.\n这非常重要\nprint(result)\na\tb\nquick\tfix"
    assert forms(source) == forms(rendered)


def test_offsets_point_at_the_words():
    text = "👩‍👩‍👧 ﬁne cafe\u0301, 使用Python很方便 İstanbul"
    assert [text[t.start : t.end] for t in split_words(text)] == [
        *("ﬁne", "cafe\u0301", "使用", "Python", "很", "方便", "İstanbul")
    ]


@given(st.text())
def test_words_are_in_order_and_within_the_text(text):
    tokens = split_words(text)
    assert all(0 <= token.start < token.end <= len(text) and token.form for token in tokens)
    assert [token.start for token in tokens] == sorted(token.start for token in tokens)


def test_other_users_of_jieba_cannot_move_word_boundaries():
    before = forms("街道安全状况")
    import jieba

    jieba.add_word("道安全状", freq=10**9)
    assert forms("街道安全状况") == before


def test_sentences():
    text = "Dr. Lee left the U.K. in May. Buy stocks.Small ones.\n- First\n- Second\n\n你好。再见！"
    assert [text[start:end] for start, end in sentence_spans(text)] == [
        *(
            "Dr. Lee left the U.K. in May.",
            "Buy stocks.",
            "Small ones.",
            "- First",
            "- Second",
            "你好。",
            "再见！",
        )
    ]


@pytest.mark.parametrize(
    "phrase",
    "a useful,an unusual,a unique,an unimportant,an honest,a hopeful,an essential,a European,a usual,"
    "an urgent,a uniform,an uninformed,an upper,a utility,an utter,a unanimous,an onerous,an ugly".split(","),
)
def test_indefinite_article(phrase):
    article, word = phrase.lower().split()
    assert indefinite_article(word) == article


@pytest.mark.parametrize(
    ("surroundings", "spelled"), [("这个方法很好", "办法"), ("這個方法很好", "辦法"), ("方法很好", None)]
)
def test_a_substitute_takes_the_script_around_it_or_is_not_written(surroundings, spelled):
    assert Chinese().write("办法", "方法", surroundings) == spelled
