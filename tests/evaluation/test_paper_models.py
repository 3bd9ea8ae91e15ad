"""Each way of loading the paper's models, on tiny stand-ins laid out as the real ones are."""

import bz2
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
import torch
import transformers
from gensim import downloader
from gensim.models import KeyedVectors

from watermark import Settings, Watermarker, WatermarkError
from watermark.evaluation import attack
from watermark.progress import quiet
from watermark.synonyms.models import Models
from watermark.synonyms.queries import GapQuery, SentenceQuery, Slot
from watermark.text.recognition import LANGUAGES

PAPER = Settings.from_toml(Path(__file__).parents[2] / "examples" / "paper.toml")
CHINESE = "我们需要选择简单的方法，帮助学生提高能力，解决重要的问题。"
WORDS = "我们 需要 选择 简单 方法 帮助 学生 提高 能力 解决 重要 问题 办法 挑选 容易 提升 处理".split()
VOCABULARY = ["[PAD]", "[UNK]", "[CLS]", "[SEP]", "[MASK]", *sorted(set(CHINESE)), *WORDS]
TINY = {"hidden_size": 16, "num_hidden_layers": 2, "num_attention_heads": 2, "intermediate_size": 16}
VECTORS = {"方法": [1.0, 0.0], "办法": [3.0, 4.0], "big": [0.0, 2.0], "large": [3.0, 4.0]}


def save_bert(folder, model_class, bias=None, **config):
    """As older hub models are: a bare vocab.txt, and pickled weights."""
    torch.manual_seed(0)
    config = transformers.BertConfig(
        vocab_size=len(VOCABULARY), architectures=[model_class.__name__], **TINY, **config
    )
    model = model_class(config)
    if bias:
        model.classifier.bias.data = torch.tensor(bias)
    config.save_pretrained(folder)
    torch.save(model.state_dict(), folder / "pytorch_model.bin")
    (folder / "vocab.txt").write_text("\n".join(VOCABULARY), encoding="utf-8")
    return str(folder)


def keyed_vectors():
    vectors = KeyedVectors(2)
    vectors.add_vectors(list(VECTORS), np.array(list(VECTORS.values())))
    return vectors


def save_vectors(path):
    keyed_vectors().save_word2vec_format(
        str(path), binary=path.suffix == ".bin", write_header=not path.name.startswith("glove")
    )
    return str(path)


def models(language, **settings):
    return Models(LANGUAGES[language], Settings(**settings), {}, quiet)


def test_a_word_level_bert_reads_and_proposes_whole_words(tmp_path):
    name = save_bert(tmp_path, transformers.BertForMaskedLM)
    query = GapQuery(Slot(("我们", "需要", "方法", "。"), 2), (), 64, 0.3)
    [gap] = models("zh", zh_masked_model=name).gaps([query])
    assert gap.original.pieces == 1
    assert set(WORDS) - set(gap.proposals) == {"方法"}


@pytest.mark.parametrize(
    ("labels", "agreeing"),
    [
        (["LABEL_0", "LABEL_1"], 1),
        (["not similar", "similar"], 1),
        (["similar", "not similar"], 0),
        (["CONTRADICTION", "NEUTRAL", "ENTAILMENT"], 2),
    ],
)
def test_a_pair_classifier_gives_the_agreeing_labels_probability(labels, agreeing, tmp_path):
    bias = [3.0, 0.0, 1.5][: len(labels)]
    name = save_bert(
        tmp_path, transformers.BertForSequenceClassification, bias, id2label=dict(enumerate(labels))
    )
    [score] = models("zh", zh_sentence_model=name).sentence_similarities([SentenceQuery("方法", "问题")])
    assert score == pytest.approx(torch.tensor(bias).softmax(0)[agreeing].item(), abs=0.02)


def test_a_classifier_of_something_else_is_refused(tmp_path):
    name = save_bert(tmp_path, transformers.BertForSequenceClassification, id2label={0: "sad", 1: "glad"})
    with pytest.raises(WatermarkError, match="sad, glad"):
        models("zh", zh_sentence_model=name).sentence_similarities([SentenceQuery("方法", "问题")])


@pytest.mark.parametrize(
    "name", ["sgns.merge.word", "sgns.word.bz2", "news.bin", "glove.txt", "glove.txt.gz"]
)
def test_word2vec_and_glove_files_load(name, tmp_path):
    path = save_vectors(tmp_path / name)
    assert models("zh", zh_word_vectors=path).global_similarity("方法", "办法") == pytest.approx(0.6)
    assert models("en", en_word_vectors=path).global_similarity("big", "large") == pytest.approx(0.8)
    assert models("en", en_word_vectors=path).global_similarity("big", "unlisted") is None


def test_lines_may_end_in_a_space_as_in_the_chinese_vectors(tmp_path):
    path = tmp_path / "sgns.merge.word.bz2"
    path.write_bytes(bz2.compress("2 2\n方法 1 0 \n办法 3 4 \n".encode()))
    assert models("zh", zh_word_vectors=path).global_similarity("方法", "办法") == pytest.approx(0.6)


def test_the_papers_glove_is_asked_of_gensim_data(monkeypatch):
    monkeypatch.setattr(downloader, "load", {"glove-wiki-gigaword-100": keyed_vectors()}.__getitem__)
    monkeypatch.setattr("watermark.synonyms.models._loaded", {})
    english = models("en", en_word_vectors=PAPER.en_word_vectors)
    assert english.global_similarity("big", "large") == pytest.approx(0.8)


def test_the_papers_chinese_set_up_marks_and_detects(tmp_path):
    settings = replace(
        PAPER,
        # Random weights see no synonyms.
        tau_word=0,
        zh_masked_model=save_bert(tmp_path / "wobert", transformers.BertForMaskedLM),
        zh_sentence_model=save_bert(
            tmp_path / "pairs", transformers.BertForSequenceClassification, [0.0, 5.0]
        ),
        zh_word_vectors=save_vectors(tmp_path / "sgns.merge.word"),
    )
    marker = Watermarker("a key", scheme="paper", settings=settings)
    marked = marker.embed(CHINESE)
    assert marked.swaps
    assert marker.detect(marked.text, mode="precise").z_score > marker.detect(CHINESE, mode="precise").z_score


def save_generator(folder, model, chat_template=None):
    """A model that says 问题 again and again, whatever it is asked."""
    tokenizer = transformers.BertTokenizer(vocab={token: number for number, token in enumerate(VOCABULARY)})
    tokenizer.chat_template = chat_template
    tokenizer.save_pretrained(folder)
    model.generation_config.suppress_tokens = [n for n, token in enumerate(VOCABULARY) if token != "问题"]
    model.save_pretrained(folder)
    return str(folder)


def test_a_one_pair_translation_model_is_given_the_bare_sentence(tmp_path, monkeypatch):
    sizes = {f"{side}_{part}": 2 for side in ("encoder", "decoder") for part in ("layers", "attention_heads")}
    config = transformers.MarianConfig(
        vocab_size=len(VOCABULARY),
        d_model=16,
        pad_token_id=0,
        decoder_start_token_id=0,
        eos_token_id=3,
        forced_eos_token_id=None,
        **sizes,
    )
    name = save_generator(tmp_path, transformers.MarianMTModel(config))
    monkeypatch.setenv("WATERMARK_TRANSLATE_ZH", f"{name},{name}")
    # An English instruction would be refused, as the vocabulary has no Latin letters.
    attacked = attack("我们需要方法。", "translate", 1)
    assert set(attacked.text.split()) == {"问题"}
    assert attacked.backend == f"{name}, through English"


def test_a_chat_model_returns_its_reply_without_the_prompt(tmp_path, monkeypatch):
    config = transformers.GPT2Config(vocab_size=len(VOCABULARY), n_embd=16, n_layer=1, n_head=2)
    model = transformers.GPT2LMHeadModel(config)
    monkeypatch.setenv(
        "WATERMARK_POLISH_ZH", save_generator(tmp_path / "chat", model, "{{ messages[0].content }}")
    )
    assert set(attack("我们需要学生。", "polish", 1).text.split()) == {"问题"}
    monkeypatch.setenv("WATERMARK_POLISH_ZH", save_generator(tmp_path / "plain", model))
    with pytest.raises(WatermarkError, match="no chat template"):
        attack("我们需要学生。", "polish", 1)
