import re
from concurrent.futures import ThreadPoolExecutor
from dataclasses import FrozenInstanceError

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from opencc import OpenCC

from watermark import Settings, Watermarker, WatermarkError
from watermark.pipeline import Pipeline
from watermark.text.english import indefinite_article
from watermark.text.folding import fold

KEY = "test key"


def assert_swaps_account_for_everything(marked):
    rebuilt = marked.original
    for swap in reversed(marked.swaps):
        assert rebuilt[swap.start : swap.end] == swap.original != swap.replacement
        assert swap.original.isalpha() and swap.replacement.isalpha()
        rebuilt = rebuilt[: swap.start] + swap.replacement + rebuilt[swap.end :]
    assert rebuilt == marked.text


def test_the_mark_is_found_with_its_key_only(prose, language):
    marker = Watermarker(KEY)
    marked = marker.embed(prose[language])
    assert_swaps_account_for_everything(marked)
    assert marked.detection == marker.detect(marked.text)
    assert marked.detection.watermarked and marked.warning is None
    assert not marker.detect(marked.original).watermarked
    assert not Watermarker("another key").detect(marked.text).watermarked
    precise = marker.detect(marked.text, mode="precise")
    assert precise.watermarked and precise.total <= marked.detection.total
    with pytest.raises(FrozenInstanceError):
        marked.text = ""


def test_threads_get_the_same_results_as_one_after_another(prose):
    jobs = [(f"key {n}", prose[code].split("\n")[0]) for n, code in enumerate(("en", "zh", "en", "zh"))]

    def work(job):
        return Watermarker(job[0]).embed(job[1])

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(work, jobs)) == list(map(work, jobs))


def test_the_precise_scope_does_not_depend_on_the_key(prose, language):
    memo = {}
    found = [Pipeline(key, memo=memo).detect(prose[language], "precise") for key in ("one", "two")]
    assert [word.status for word in found[0].words] == [word.status for word in found[1].words]
    assert [word.bit for word in found[0].words] != [word.bit for word in found[1].words]


def test_more_strength_gives_more_evidence(prose, language, mark):
    careful, strong = (mark(prose[language], strength=strength) for strength in ("careful", "strong"))
    assert len(careful.swaps) < len(strong.swaps)
    assert strong.detection.p_value < careful.detection.p_value


def test_marking_again_changes_nothing(prose, language, mark):
    once = mark(prose[language])
    assert mark(once.text).text == once.text


def test_a_weak_mark_comes_with_a_warning(mark):
    marked = mark("Hello")
    assert (marked.text, marked.detection.verdict) == ("Hello", "too_short")
    assert "longer text" in marked.warning


DECORATIONS = [
    " ",
    "  ",
    "\t",
    "\r\n",
    "\n\n    ",
    " 👩‍👩‍👧 ",
    " [MASK] ",
    " <s> ",
    " </s> ",
    " [UNK] ",
    " cafe\u0301 ",
    " **",
    "\u00a0",
    "\u200b ",
]
PHRASES = [
    "This is an important step",
    "We usually choose a simple method",
    "但是这个方法非常重要。",
    "isn’t",
    "U.K.",
    "long-term",
    "IT IS OFTEN VERY DIFFICULT.",
]


@settings(max_examples=25)
@given(
    st.lists(st.tuples(st.sampled_from(PHRASES), st.sampled_from(DECORATIONS)), min_size=3, max_size=7),
    st.text("ab", min_size=1),
)
def test_swaps_account_for_every_changed_character(mark, parts, key):
    text = "It is often useful to do this. " + "".join(phrase + gap for phrase, gap in parts)
    marked = mark(text, key, strength="strong")
    assert_swaps_account_for_everything(marked)
    assert all(marked.text[word.start : word.end] == word.text for word in marked.detection.words)
    for kept in ("[MASK]", "[UNK]", "<s>", "isn’t", "U.K.", "long-term", "cafe\u0301"):
        assert marked.text.count(kept) == text.count(kept)


def test_articles_agree_and_capitals_survive(mark):
    text = "An important step is a simple one. However, it is an essential part. THIS IS AN IMPORTANT GOAL."
    swaps = []
    for key in "abcdefghijkl":
        marked = mark(text, key, strength="strong")
        swaps += marked.swaps
        for article, word in re.findall(r"\b(an?) (\w+)", marked.text.lower()):
            assert article == indefinite_article(word)
        assert marked.text[0] == "A" and marked.text.split(". ")[-1].isupper()
    assert any(swap.original.lower() in ("a", "an") for swap in swaps)
    assert any(swap.original.isupper() and len(swap.original) > 2 for swap in swaps)
    assert all(swap.replacement.istitle() for swap in swaps if swap.original == "However")


def test_markdown_keeps_its_structure_and_the_mark_survives_rendering(prose, mark):
    first, second, *rest = prose["en"].split("\n\n")
    fixed = [
        "---\ntitle: a simple example\n---\n",
        "```python\n# choose a simple method\nresult = select(important)\n```",
        "](https://example.com/a-simple-method)",
        '<span class="very important">',
        r"$\text{a simple method}$",
        "|:--|--:|",
    ]
    tail = "\n\n".join(rest)
    marked = mark(
        f"{fixed[0]}{first}\n\n{fixed[1]}\n\n[{second}{fixed[2]} {fixed[3]}{fixed[4]}</span>\n\n"
        f"| a | b |\n{fixed[5]}\n\n{tail}"
    )
    assert all(part in marked.text for part in fixed)
    rendered = re.sub(r"(?s)\A---.*?---|```\w*|\]\(.*?\)|<.*?>|[\[|]", " ", marked.text)
    assert Watermarker(KEY).detect(rendered).watermarked


@pytest.mark.parametrize("standard", ["s2tw", "s2hk", "s2t"])
def test_traditional_chinese_is_marked_as_strongly_and_stays_traditional(prose, mark, standard):
    convert = OpenCC(standard).convert
    simplified, traditional = mark(prose["zh"]), mark(convert(prose["zh"]))
    assert fold(traditional.text) == fold(simplified.text)
    # A sentence may not show which standard it follows, but each of them is Traditional.
    converters = [OpenCC(name).convert for name in ("s2tw", "s2hk", "s2t")]
    for swap in traditional.swaps:
        assert swap.replacement in [spell(fold(swap.replacement)) for spell in converters]


def test_a_document_in_both_languages_is_marked_in_both(prose, mark):
    marked = mark(prose["en"] + "\n" + prose["zh"])
    assert {swap.replacement.isascii() for swap in marked.swaps} == {True, False}
    assert marked.detection.watermarked


def test_a_sentence_longer_than_the_models_window_is_marked_to_its_end(prose, language, mark):
    endless = re.sub(r"[.:。]\s*", ", ", prose[language].lower())
    marked = mark(endless + "".join(reversed(re.findall("[^,，]+[,，]", endless))), strength="strong")
    assert marked.swaps[-1].start > 0.85 * len(marked.original)


@pytest.mark.parametrize("junk", ["x", "[", "](", "<a ", "`", "$", '"', "啊", "\\(", "\u0301"])
def test_endless_runs_pass_through(mark, junk):
    marked = mark("It is often an important step. " + junk * 20_000, language="en")
    assert marked.text.endswith(junk * 20_000)


def test_settings_stop_swaps(prose, mark):
    swapped = [swap.original for swap in mark(prose["en"]).swaps]
    kept = mark(prose["en"], settings=Settings(keep_words=swapped[:4]))
    assert not {swap.original for swap in kept.swaps} & set(swapped[:4])
    assert not mark(prose["en"], settings=Settings(tau_word=1)).swaps
    assert not mark(prose["zh"], settings=Settings(tau_sent=1)).swaps
    no_adverbs = mark(prose["en"], strength="strong", settings=Settings(excluded_pos=["adverb"]))
    assert no_adverbs.swaps and not any(swap.original.endswith("ally") for swap in no_adverbs.swaps)


def test_scheme_paper_follows_algorithm_1(prose, language):
    pipeline = Pipeline(KEY, scheme="paper", memo={})
    marking = pipeline.mark(prose[language].split("\n")[0])
    assert_swaps_account_for_everything(marking.marked)
    assert marking.marked.detection.watermarked
    for index, candidate in marking.plan.chosen.items():
        assert marking.marked.detection.words[index].bit == 1
        assert candidate.s_word == pytest.approx(
            0.83 * candidate.s_context + 0.17 * (candidate.s_global or candidate.s_context)
        )
        assert candidate.s_word >= {"en": 0.8, "zh": 0.75}[language]
        assert marking.plan.s_sent[index, candidate.form] >= 0.8
        assert len(marking.plan.sites[index]) == 32


def test_scheme_paper_narrows_its_scope_in_precise_mode():
    marker, text = Watermarker(KEY, scheme="paper"), "The large company quickly bought a new helicopter."
    fast, precise = marker.detect(text), marker.detect(text, "precise")
    assert [word.text for word in fast.words if word.counted] == text[4:-1].replace(" a ", " ").split()
    assert 0 < precise.total <= fast.total
    assert Watermarker(KEY, scheme="paper", settings=Settings(tau_word=1)).detect(text, "precise").total == 0


def test_a_missing_model_is_named(prose, tmp_path):
    with pytest.raises(WatermarkError, match=re.escape(str(tmp_path))):
        Watermarker(settings=Settings(en_masked_model=tmp_path)).embed(prose["en"])


def test_a_model_of_the_wrong_kind_is_refused(prose):
    with pytest.raises(WatermarkError, match="wrong kind of model"):
        Watermarker(settings=Settings(en_masked_model=Settings().en_word_vectors)).embed(prose["en"])


def test_an_unknown_device_is_refused(prose):
    with pytest.raises(WatermarkError, match="device 'abacus'"):
        Watermarker(settings=Settings(device="abacus")).embed(prose["en"])
