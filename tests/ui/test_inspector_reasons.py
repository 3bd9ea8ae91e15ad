"""What the inspector says of a word is checked against what really happens to the text."""

from dataclasses import replace

import pytest

from watermark import Settings, WatermarkError
from watermark.pipeline import Pipeline
from watermark.ui.damage import Damage
from watermark.ui.draft import Draft
from watermark.ui.examples import example_text
from watermark.ui.reading import Reading
from watermark.ui.reasons import candidate_bit, outcome_of, why_no_candidates
from watermark.ui.strings import Strings
from watermark.ui.views.inspector import draft_inspector_html

TEXT = example_text("bees").split("\n\n")[1] + ' She said "a simple idea" and `begin`.'


@pytest.fixture(scope="module")
def draft():
    return Draft.of(TEXT, Pipeline("reasons", memo={}))


def offered(draft):
    return [(i, c) for i, site in draft.proposal.sites.items() for c in site if draft.can_write(i, c)]


def test_each_candidates_bit_is_the_bit_it_gets_when_used(draft):
    for index, candidate in offered(draft)[::5]:
        word = draft.revised(index, candidate.form).marked.fast.words[index]
        assert (word.text.lower(), word.bit) == (candidate.form, candidate_bit(draft, index, candidate.form))


def test_a_candidate_is_said_to_help_only_if_it_lowers_the_p_value(draft):
    helps = {"outcome.no_gain": False, "outcome.rival": True, "outcome.touching": True, "outcome.price": True}
    claims = set()
    for index, candidate in offered(draft):
        if (claim := helps.get(outcome_of(draft, index, candidate))) is not None:
            used, unused = (draft.revised(index, form).marked.fast.p_value for form in (candidate.form, None))
            assert (used < unused) == claim
            claims.add(claim)
    assert claims == {True, False}


def test_protected_words_give_their_reason(draft):
    forms = draft.original.forms
    assert why_no_candidates(draft, forms.index("simple")) == "word.quotation"
    assert why_no_candidates(draft, len(forms) - 1) == "word.code"


def test_only_listed_candidates_can_be_chosen(draft):
    with pytest.raises(WatermarkError, match="not on offer"):
        draft.revised(next(iter(draft.proposal.sites)), "<script>")


@pytest.mark.parametrize("locale", ["en", "zh"])
def test_every_word_can_be_inspected_in_both_schemes(draft, locale):
    paper = Draft.of(
        "It is an important and simple idea.",
        Pipeline("k", "en", "paper", settings=Settings(top_k=4), memo={}),
    )
    for each in (draft, paper):
        for index, word in enumerate(each.marked.fast.words):
            assert f"<h2>{word.text}</h2>" in draft_inspector_html(each, ("marked", index), Strings(locale))


def test_a_new_key_needs_no_new_work_from_the_masked_model():
    pipeline = Pipeline("first", memo={})
    Draft.of(TEXT[:200], pipeline)
    known = set(pipeline.memo)
    Draft.of(TEXT[:200], replace(pipeline, key="second", strength="strong"))
    assert {model for model, _ in set(pipeline.memo) - known} <= {pipeline.settings.en_sentence_model}


def test_flipped_bits_are_the_counted_words_whose_bit_changed():
    pipeline = Pipeline("flips")
    before = Reading.of(example_text("bees"), pipeline)
    counted = [index for index, word in enumerate(before.fast.words) if word.counted][::3]
    text = before.text
    for index in reversed(counted):
        previous = before.fast.words[index - 1]
        text = text[: previous.start] + f"zq{'x' * index}" + text[previous.end :]
    after = Reading.of(text, pipeline)
    damage = Damage(before, after, meteor=0)
    expected = {index for index in counted if before.fast.words[index].bit != after.fast.words[index].bit}
    assert expected and set(damage.flipped) == expected
    assert damage.added == damage.removed == {index - 1 for index in counted}
