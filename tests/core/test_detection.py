import hashlib
import os
import random
import subprocess
import sys
from dataclasses import replace

import pytest

from watermark import Settings, Watermarker, WatermarkError
from watermark.pipeline import Pipeline


def shuffled(text, language, copies):
    """Unmarked filler with fresh word pairs."""
    units = text.split() if language == "en" else [text[i : i + 4] for i in range(0, len(text), 4)]
    chance = random.Random(0)
    return (" " if language == "en" else "").join(
        unit for _ in range(copies) for unit in chance.sample(units, len(units))
    )


def test_p_values_are_true_over_keys(prose, language):
    p_values = [Watermarker(f"key {n}").detect(prose[language]).p_value for n in range(1500)]
    for alpha in (0.01, 0.05, 0.25):
        share = sum(p <= alpha for p in p_values) / len(p_values)
        assert alpha / 5 < share <= alpha + 2.5 * (alpha / len(p_values)) ** 0.5


@pytest.mark.parametrize("scheme", ["v1", "paper"])
def test_repetition_adds_no_evidence(prose, language, scheme):
    marker, paragraph = Watermarker("key", scheme=scheme), prose[language].split("\n")[0] + " "
    twice, often = marker.detect(paragraph * 2), marker.detect(paragraph * 100)
    assert 0 < twice.total == often.total and twice.p_value == often.p_value


def test_one_word_is_too_short():
    found = Watermarker().detect("你好")
    assert (found.verdict, found.watermarked, found.p_value, found.total) == ("too_short", False, 1, 0)


def test_a_marked_passage_is_located(prose, language, mark):
    filler = shuffled(prose[language], language, 10)
    half = len(filler) // 2
    passage = mark(prose[language], strength="strong").text
    [found] = Watermarker("test key").locate(f"{filler[:half]}.\n\n{passage}\n\n{filler[half:]}")
    shared = min(found.end, half + len(passage)) - max(found.start, half)
    assert shared > 0.6 * max(len(passage), found.end - found.start)
    assert found.p_value <= 0.01


def test_two_passages_are_reported_apart(prose, mark):
    english, chinese = (mark(prose[code], strength="strong").text for code in ("en", "zh"))
    filler = shuffled(prose["en"], "en", 6)
    first, second = Watermarker("test key").locate(english + filler + chinese)
    assert first.end < len(english) + len(filler) / 4 and second.start > len(english) + len(filler) * 3 / 4


def test_the_search_for_passages_is_paid_for(prose):
    filler = shuffled(prose["en"], "en", 4)
    assert sum(bool(Watermarker(f"key {n}").locate(filler, alpha=0.05)) for n in range(300)) <= 15


def test_fast_detection_needs_no_torch_network_or_cache(prose):
    program = (
        "import sys; from watermark import Watermarker\n"
        "for scheme in ('v1', 'paper'): assert Watermarker(scheme=scheme).detect(sys.argv[1]).total\n"
        "assert not {'torch', 'transformers', 'gradio'} & set(sys.modules)"
    )
    nowhere = dict.fromkeys(("HF_HOME", "WATERMARK_CACHE"), os.devnull)
    environment = os.environ | nowhere | {"HF_HUB_OFFLINE": "1"}
    subprocess.run([sys.executable, "-c", program, prose["en"] + prose["zh"]], env=environment, check=True)


def test_yang2023_counts_whole_lower_case_tokens_by_the_authors_bit():
    found = Watermarker(scheme="yang2023").detect("The quick fox saw Paris in the rain, unflinchingly.")
    counted = {word.text: word.bit for word in found.words if word.counted}
    pairs = {"quick": "The", "fox": "quick", "saw": "fox", "rain": "the"}
    assert counted == {
        w: hashlib.sha256((before + w).encode()).digest()[-1] % 2 for w, before in pairs.items()
    }


@pytest.mark.parametrize(
    "text",
    [
        "Le gouvernement a présenté un nouveau projet de loi pour les écoles du pays.",
        "Das ist ein wichtiger Schritt, und wir werden ihn morgen in Berlin machen.",
        "El perro corre por el parque y no quiere volver a casa.",
        "Het is een mooie dag en we gaan in de stad wandelen.",
        "Это очень важный шаг для нашей страны.",
        "今日は天気がとても良いので、公園を散歩します。",
        "오늘은 날씨가 정말 좋습니다.",
    ],
)
def test_other_languages_are_refused(text):
    for action in (Watermarker().embed, Watermarker().detect):
        with pytest.raises(WatermarkError, match="English or Chinese"):
            action(text)


@pytest.mark.parametrize(
    "text",
    [
        "Buy milk, eggs, bread, fresh apples",
        "Quarterly revenue grew strongly",
        "用Python和Docker部署API服务",
        "He is in a car.",
    ],
)
def test_terse_and_mixed_texts_are_accepted(text):
    assert Watermarker().detect(text).verdict == "too_short"


@pytest.mark.parametrize(
    ("action", "message"),
    [
        (lambda: Watermarker().embed(" \n"), "empty"),
        (lambda: Watermarker().detect(b"bytes"), "string"),
        (lambda: Watermarker().detect("123 !"), "no words"),
        (lambda: Watermarker().detect("word " * 2_000_001), "limit"),
        (lambda: Watermarker().detect("word", mode="slow"), "fast, precise"),
        (lambda: Watermarker().detect("word", alpha=0), "alpha"),
        (lambda: Watermarker().locate("word", alpha=float("nan")), "alpha"),
        (lambda: Watermarker(language="en").embed("这个方法很好。"), "Set it to auto"),
        (lambda: Watermarker(key=""), "key"),
        (lambda: Watermarker(language="fr"), "auto, en, zh"),
        (lambda: Watermarker(scheme="v9"), "v1, paper"),
        (lambda: Watermarker(strength=3), "careful"),
        (lambda: Watermarker(settings={}), "Settings"),
        (lambda: Watermarker(scheme="yang2023").embed("word"), "only detects"),
        (lambda: Settings(top_k=2.5), "whole number"),
        (lambda: Settings(tau_word=80), "tau_word"),
        (lambda: Settings(keep_words="word"), "list"),
        (lambda: Settings(excluded_pos=["NN"]), "noun"),
        (lambda: Settings.from_toml("missing.toml"), "missing.toml"),
    ],
)
def test_refusals_name_their_cause(action, message):
    with pytest.raises(WatermarkError, match=message):
        action()


def test_settings_from_toml(tmp_path):
    path = tmp_path / "settings.toml"
    path.write_text('top_k = 8\nkeep_words = ["方法"]\n', encoding="utf-8-sig")
    assert Settings.from_toml(path) == Settings(top_k=8, keep_words=("方法",))
    path.write_text("topk = 8\n")
    with pytest.raises(WatermarkError, match="topk"):
        Settings.from_toml(path)


def test_a_batchs_tally_has_the_figures_of_detection(prose, language):
    pipeline, text = Pipeline("key"), prose[language] * 2
    full, quick = pipeline.detect(text, "fast", 0.3), pipeline.tally(text, "fast", 0.3)
    assert replace(quick, words=full.words) == full
