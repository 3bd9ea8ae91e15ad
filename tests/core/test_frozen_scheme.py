"""Marked text is stored data. If a test here fails, mend the code: never the golden file or the digests."""

import hashlib
import hmac
import json
import unicodedata
from itertools import pairwise
from pathlib import Path

import jieba
import pytest
import regex

from watermark import Settings, Watermarker
from watermark.resources import data_lines

GOLDEN = json.loads(Path(__file__).with_name("golden.json").read_text(encoding="utf-8"))
V1_TEXTS = [case for case in GOLDEN["texts"] if case["scheme"] == "v1"]


def name(case):
    return case["name"]


@pytest.mark.parametrize("file", ["en/scope.txt", "zh/scope.txt", "traditional.txt"])
def test_the_lists_are_frozen(file):
    assert hashlib.sha256("\n".join(data_lines(file)).encode()).hexdigest() == GOLDEN["sha256"][file]


@pytest.mark.parametrize("case", GOLDEN["texts"], ids=name)
def test_golden_texts_are_detected_with_the_same_counts(case):
    found = Watermarker(case["key"], scheme=case["scheme"]).detect(case["text"])
    assert (found.watermarked, found.ones, found.total) == (True, case["ones"], case["total"])


@pytest.mark.parametrize("precision", ["fp32", "bf16"])
@pytest.mark.parametrize("case", V1_TEXTS[:2], ids=name)
def test_precise_detection_agrees_in_both_precisions(case, precision):
    settings = Settings(precision=precision)
    assert Watermarker(case["key"], settings=settings).detect(case["text"], "precise").watermarked
    assert not Watermarker("wrong", settings=settings).detect(case["text"], "precise").watermarked


@pytest.fixture(scope="module")
def segmenter(tmp_path_factory):
    tokenizer = jieba.Tokenizer()
    tokenizer.tmp_dir = str(tmp_path_factory.mktemp("jieba"))
    return tokenizer


def words_by_the_specification(text, segmenter):
    """Written from docs/scheme-v1.md, sharing no code with the package."""
    text = regex.sub("[\u2018\u2019\u201b\u02bc\u00b4\u2032]", "'", text)
    text = regex.sub(
        "[\xad\u034f\u061c\u180e\u200b-\u200f\u202a-\u202e\u2060-\u206f\ufe00-\ufe0f\ufeff]", "", text
    )
    text = "".join(unicodedata.normalize("NFKC", unicodedata.normalize("NFKC", c).casefold()) for c in text)
    text = text.translate({ord(pair[0]): pair[1] for pair in data_lines("traditional.txt")})
    text = regex.sub("(?<![显卓昭编原名巨专论土译])著(?![名作称述者])", "着", text)
    han = "[\u3400-\u4dbf\u4e00-\u9fff\U00020000-\U000323af]"
    run = rf"(?!{han})\p{{L}}(?:(?!{han})[\p{{L}}\p{{M}}])*"
    markup = r"(?:https?://|www\.)[!#-&(*-;=?-Z^-~]+|\]\([^()]{0,500}\)|</?[a-z][^<>]{0,500}>|&[a-z]{2,8};|```[a-z]+"
    for chinese, other in regex.findall(rf"{markup}|({han}(?:[\s*_]*{han})*)|({run}(?:'{run})*)", text):
        yield from segmenter.cut(regex.sub(r"[\s*_]", "", chinese), HMM=False)
        if other:
            yield unicodedata.normalize("NFKC", other)


@pytest.mark.parametrize("case", V1_TEXTS, ids=name)
def test_a_detector_written_from_the_docs_agrees(case, segmenter):
    scope = {*data_lines("en/scope.txt"), *data_lines("zh/scope.txt")}
    seeds = {
        bytes(a ^ b for a, b in zip(*(hashlib.sha256(word.encode()).digest() for word in pair), strict=True))
        for pair in pairwise(words_by_the_specification(case["text"], segmenter))
        if pair[1] in scope
    }
    key = (case["key"] or "blackbox-watermark public demo key").encode()
    ones = sum(hmac.digest(key, seed, "sha256")[0] & 1 for seed in seeds)
    assert (ones, len(seeds)) == (case["ones"], case["total"])
