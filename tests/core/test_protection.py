import pytest

from watermark.synonyms.table import synonym_table
from watermark.synonyms.word_rules import objection_to_word
from watermark.text.document import Document


def objection(text, word, keep=()):
    document = Document(text, keep_words=keep)
    index = next(i for i in range(len(document.tokens)) if document.form(i) == word)
    return objection_to_word(document, index, "v1", None)


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("Run the `simple test` now.", "code"),
        ("Run the ``a ` simple test`` now.", "code"),
        ("See this:\n```\nthe simple one\n```\n", "code"),
        ("See this:\r\n~~~\r\nthe simple one", "code"),
        ("---\ntitle: the simple one\n---\nThat is all.", "code"),
        ("Do this:\n\n    x = simple + 1\n", "code"),
        ("It is <code>the simple one</code> here.", "code"),
        ("It is <!-- the simple one --> here.", "code"),
        ("See [the guide][simple] for that.", "markup"),
        ("Dear {the simple name}, this is it.", "markup"),
        ("Write to simple@example.com with it.", "address"),
        (r"We have $x \text{ is simple}$ here.", "maths"),
        (r"We have \[ a simple b \] here.", "maths"),
        ("\\begin{align}\nthe simple one\n\\end{align}", "maths"),
        ('She said "it is a simple plan" to them.', "quotation"),
        ("She said “it is a\nsimple plan” to them.", "quotation"),
        ("She said 'it's a simple plan' to them.", "quotation"),
        ("> It is a simple plan.", "quotation"),
        ("It is a simple-minded plan.", "compound"),
        ("It is the file simple.txt there.", "compound"),
        ("Call the_simple one.", "compound"),
        ("They use the Simple Storage Service.", "name"),
        ("Simple Minds are a band.", "name"),
        ("It is a ｓｉｍｐｌｅ plan.", "spelling"),
        ("It is known as simple interest.", "term"),
        ("They pay the simple annual rate (SAR) on it.", "term"),
        ("They charge simple interest, and simple interest is fair.", "term"),
        ("Ce projet est très simple pour les enfants de la ville.", "language"),
        ("It is a simple plan.", None),
        ("Simple plans are the best.", None),
        ("THIS IS A SIMPLE PLAN.", None),
        ("It costs $5, and the simple one is $9.", None),
        ('Type `"` for the simple one, or `"` for the other.', None),
        ("It's the boys' simple plan, isn't it?", None),
        ("See [the simple guide](https://example.com) for that.", None),
        ("- It is **simple** to do.", None),
        ("    The night is simple,\n\tand so is the day.", None),
    ],
)
def test_where_an_english_word_may_change(text, reason):
    assert objection(text, "simple") == reason


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("他说：“这个方法很好。”", "quotation"),
        ("我读过《学习的方法》。", "quotation"),
        ("这个方\n法很好。", "spelling"),
        ("この方法はとても簡単です。", "language"),
        ("用Python实现这个方法很容易。", None),
    ],
)
def test_where_a_chinese_word_may_change(text, reason):
    assert objection(text, "方法") == reason


def test_words_to_keep_may_be_phrases_in_any_case_or_script():
    assert objection("It is a simple plan.", "simple", ["Simple Plan"]) == "keep"
    assert objection("It is a simple plan.", "simple", ["simple idea", "imp"]) is None
    assert objection("这个选择很好。", "选择", ["選擇"]) == "keep"


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (
            "You may not take two doses daily, and must never skip all of them.",
            "may not two doses daily must never all",
        ),
        ("你可能不能每天吃三次，但必须按剂量服用。", "可能 不能 每天 三次 必须 剂量"),
    ],
)
def test_negation_quantity_and_certainty_are_guarded(text, words):
    assert {objection(text, word) for word in words.split()} == {"guarded"}


def test_every_counted_word_has_substitutes_of_its_own():
    from watermark.encoding import listed_words

    assert listed_words() <= synonym_table("en").keys() | synonym_table("zh").keys()
