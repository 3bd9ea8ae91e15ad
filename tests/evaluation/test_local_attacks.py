import subprocess
import sys

import pytest

from watermark import WatermarkError
from watermark.evaluation import attack
from watermark.evaluation.attacks import ATTACKS, attack_series
from watermark.evaluation.metrics import meteor, similarity
from watermark.text.words import split_words

LIST = (
    "- Many people choose to keep a small amount of money aside for the worst moments.\r\n"
    "- This simple habit can greatly improve the quality of your sleep.\r\n"
    "- The first step is to examine your spending over the last few months.\r\n"
    "\r\n```\r\nprint(total)\r\n```\r\n"
)


def forms(text):
    return [token.form for token in split_words(text)]


def is_subsequence(part, whole):
    remaining = iter(whole)
    return all(item in remaining for item in part)


def test_importing_loads_no_heavy_library():
    script = (
        "import sys, watermark.evaluation.experiments, watermark.evaluation.metrics;"
        "assert not {'torch', 'plotly', 'scipy', 'transformers'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", script], check=True)


@pytest.mark.parametrize("kind", ATTACKS)
def test_probability_zero_changes_nothing(kind):
    assert attack(LIST, kind, 0).text == LIST


@pytest.mark.parametrize("language", ["en", "zh"])
def test_deletion_removes_its_share_and_more_includes_less(language, sample_texts):
    text = "\n\n".join(sample_texts[language])
    light, heavy, total = ("".join(a.text.split()) for a in attack_series(text, "delete", [0.1, 0.4, 1]))
    whole = "".join(text.split())
    assert len(light) / len(whole) == pytest.approx(0.9, abs=0.04)
    assert len(heavy) / len(whole) == pytest.approx(0.6, abs=0.06)
    assert is_subsequence(heavy, light) and is_subsequence(light, whole)
    assert total == ""


def test_deletion_follows_its_seed(sample_texts):
    text = sample_texts["en"][0]
    first, again, other = (attack(text, "delete", 0.3, seed=seed).text for seed in (1, 1, 2))
    assert first == again != other


def test_deletion_keeps_lines_and_never_fuses_words():
    text = "The long-term plan (and/or its cost) is theirs.\nIt costs $3.50, they say 👩‍👩‍👧 of the rest."
    for seed in range(50):
        attacked = attack(text, "delete", 0.3, seed=seed).text
        assert is_subsequence(forms(attacked), forms(text))
        assert attacked.count("\n") == 1 and "  " not in attacked
        assert ("👩" in attacked) == ("👩‍👩‍👧" in attacked)


@pytest.mark.parametrize("language", ["en", "zh"])
def test_synonyms_replace_words_and_keep_the_meaning(language, sample_texts):
    text = sample_texts[language][0]
    some, most = attack_series(text, "synonym", [0.4, 1])
    assert 1 > meteor(text, some.text) > meteor(text, most.text) > 0.3
    assert len(forms(most.text)) == pytest.approx(len(forms(text)), abs=3)
    assert similarity(text, most.text) > 0.85


@pytest.mark.parametrize(("kind", "label"), [("polish", "flan-t5-base"), ("translate", "through German")])
def test_default_models_rewrite_prose_and_leave_the_layout(kind, label):
    attacked = attack(LIST, kind, 1)
    assert label in attacked.backend
    assert meteor(LIST, attacked.text) < 0.95
    assert similarity(LIST, attacked.text) > 0.7
    assert attacked.text.startswith("- ") and attacked.text.count("\r\n- ") == 2
    assert attacked.text.endswith("\r\n\r\n```\r\nprint(total)\r\n```\r\n")


def test_the_default_translator_does_not_guess_an_obscenity(sample_texts):
    sentence = sample_texts["en"][0].split(". ")[0] + "."
    assert "fuck" not in attack(sentence, "translate", 1).text


@pytest.mark.parametrize("kind", ["polish", "translate"])
def test_chinese_without_a_back_end_says_what_to_set(kind, sample_texts):
    with pytest.raises(WatermarkError, match=f"WATERMARK_{kind.upper()}_ZH") as caught:
        attack(sample_texts["zh"][0], kind, 0.01)
    assert "环境变量" in caught.value.zh


def test_a_model_that_cannot_read_chinese_is_refused(monkeypatch, sample_texts):
    monkeypatch.setenv("WATERMARK_POLISH_ZH", "google/flan-t5-base")
    with pytest.raises(WatermarkError, match="no vocabulary"):
        attack(sample_texts["zh"][0], "polish", 1)


@pytest.mark.parametrize(
    ("text", "kind", "probability", "options", "cause"),
    [
        (LIST, "shuffle", 0.1, {}, "delete, synonym"),
        (LIST, "delete", 1.5, {}, "probability"),
        (LIST, "delete", float("nan"), {}, "probability"),
        (LIST, "delete", 0.1, {"seed": None}, "seed"),
        (LIST, "delete", 0.1, {"language": "fr"}, "language"),
        (" ", "delete", 0.1, {}, "empty"),
        (LIST, "polish", 1, {"language": "zh"}, "no sentence"),
        ("It is " + "very" * 400 + " long.", "polish", 1, {}, "Split it"),
    ],
    ids=lambda value: str(value)[:12],
)
def test_bad_input_is_refused(text, kind, probability, options, cause):
    with pytest.raises(WatermarkError, match=cause):
        attack(text, kind, probability, **options)


def test_meteor_follows_its_formula():
    # Five of six words match, one by its stem, in two chunks.
    expected = 5 / 6 * (1 - 0.5 * (2 / 5) ** 3)
    assert meteor("The cats sat on the mat.", "The cat sat under the mat.") == pytest.approx(expected)
    assert meteor("我们喜欢学习", "我们喜爱学习") == pytest.approx(2 / 3 * (1 - 0.5))
    assert meteor("Some words.", "") == 0


@pytest.mark.parametrize("language", ["en", "zh"])
def test_similarity_reads_past_the_models_window(language, sample_texts):
    first, second, third, fourth = sample_texts[language][:4]
    opening = f"{first} {second}"
    assert similarity(first, second) < 0.5
    assert similarity(f"{opening} {third}", f"{opening} {fourth}") < 0.95
    assert similarity(f"{opening} {third}", f"{opening} {third[:-1]}") > 0.98
    assert similarity(first, "") == 0
