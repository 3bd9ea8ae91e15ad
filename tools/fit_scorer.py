"""Fit scorer.json: "meaning" on SWORDS or CHNLS, then "good" and "broken" on the labelled swaps."""

import json
import zlib
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np
from sklearn.feature_extraction import DictVectorizer
from sklearn.linear_model import LogisticRegression
from sklearn.metrics import roc_auc_score

from tools.corpus import data_arguments, genre_texts, read_rows, read_texts, stored_memo
from tools.labels import read_labels
from watermark import Settings
from watermark.progress import quiet
from watermark.resources import DATA
from watermark.synonyms.candidates import Candidate
from watermark.synonyms.features import describe, model_features
from watermark.synonyms.finder import GAP_REACH, Finder, slot_of
from watermark.synonyms.models import Memo, Models
from watermark.synonyms.queries import ContextQuery, GapQuery
from watermark.synonyms.scorer import Features, log_odds
from watermark.text.document import Document

FOLDS = 5
_PUBLIC_ROWS = 500
_SMALLEST_WEIGHT = 0.03
# A smaller scale shrinks a kind of weight harder. Chosen by cross-validation.
_SCALES = {"pair": 1.3, "from": 0.7, "to": 0.5, "word": 0.7, "kind": 0.5, "rhythm": 0.4}


class Example(NamedTuple):
    features: Features
    label: str
    fold: int


def fold_of(text_id: str) -> int:
    return zlib.crc32(text_id.encode()) % FOLDS


def public_examples(data: Path, language: str, memo: Memo) -> Iterator[Example]:
    """People's substitutes against the rest. CHNLS lists no bad ones, so BERT's unlisted ones stand in."""
    settings = Settings()
    rows = read_rows(data / {"en": "en_swords.jsonl", "zh": "zh_lexsub.jsonl"}[language])
    for row in rows[:: max(1, len(rows) // _PUBLIC_ROWS)]:
        document = Document(row["context"], language)
        spans = [(token.start, token.end) for token in document.tokens]
        span = (row["offset"], row["offset"] + len(row["target"]))
        if span not in spans or document.places[index := spans.index(span)].sentence.language is None:
            continue
        rules = document.language(index)
        scores = {s["word"]: s.get("score", 1.0) for s in row["substitutes"] if rules.is_word(s["word"])}
        ranked = sorted(scores, key=lambda word: -scores[word])
        listed = tuple(ranked[:5] + ranked[5::6])
        models, slot = Models(rules, settings, memo, quiet), slot_of(document, index)
        [gap] = models.gaps([GapQuery(slot.narrowed(GAP_REACH), listed, settings.top_k, settings.dropout)])
        forms = list(dict.fromkeys(listed + (gap.proposals[:24:4] if language == "zh" else ())))
        s_contexts = models.context_similarities([ContextQuery(slot, form) for form in forms])
        for form, s_context in zip(forms, s_contexts, strict=True):
            s_global = models.global_similarity(document.form(index), form)
            features = model_features(gap, Candidate(form, "bert", s_context=s_context, s_global=s_global))
            # CHNLS's negatives are all BERT's proposals, so only similarity may tell them apart.
            similarity = {name: features[name] for name in ("s_context", "s_global")}
            yield Example(
                {"bias": 1.0, **similarity}, "g" if scores.get(form, 0) >= 0.5 else "b", fold_of(row["id"])
            )


def labelled_examples(data: Path, language: str, memo: Memo) -> Iterator[Example]:
    texts = read_texts(data / f"{language}_chatgpt.jsonl") | read_texts(data / f"{language}_human.jsonl")
    texts |= genre_texts(language)
    for text_id, words in read_labels(language).items():
        document = Document(texts[text_id])
        judged = {
            index: words[token.start, document.surface(index)]
            for index, token in enumerate(document.tokens)
            if (token.start, document.surface(index)) in words
        }
        for index, gap, candidates in Finder(document, Settings(), memo, quiet).measured(judged):
            for candidate in candidates:
                if candidate.s_context is not None and candidate.form in judged[index]:
                    features = describe(document, index, gap, candidate)
                    yield Example(features, judged[index][candidate.form], fold_of(text_id))


def _scale(name: str) -> float:
    kind, particular, _ = name.partition("=")
    if kind in ("before_pair", "after_pair"):
        return _SCALES["word"]
    return _SCALES.get(kind.split("_")[-1], 0.4) if particular else 1.0


def fit(examples: list[Example], label: str) -> dict[str, float]:
    vectorizer = DictVectorizer()
    matrix = vectorizer.fit_transform([{k: float(v) for k, v in e.features.items() if v} for e in examples])
    scales = np.array([_scale(name) for name in vectorizer.feature_names_])
    model = LogisticRegression(C=1.0, fit_intercept=False, solver="newton-cg", tol=1e-5)
    model.fit(matrix.multiply(scales).tocsr(), [example.label == label for example in examples])
    weights = zip(vectorizer.feature_names_, model.coef_[0] * scales, strict=True)
    return {name: round(float(w), 2) for name, w in weights if "=" not in name or abs(w) >= _SMALLEST_WEIGHT}


def cross_validated(examples: list[Example], label: str) -> tuple[float, list[dict[str, float]]]:
    """The AUC on held-out texts, and the weights fitted without each fold."""
    folds = [fit([e for e in examples if e.fold != fold], label) for fold in range(FOLDS)]
    scores = [log_odds(folds[example.fold], example.features) for example in examples]
    return roc_auc_score([example.label == label for example in examples], scores), folds


def main() -> None:
    parser = data_arguments(__doc__)
    arguments = parser.parse_args()
    with stored_memo(arguments.cache / f"fit-{arguments.language}.pickle") as memo:
        public = list(public_examples(arguments.data, arguments.language, memo))
        labelled = list(labelled_examples(arguments.data, arguments.language, memo))
    weights = {"meaning": fit(public, "g")}
    print(f"meaning: {len(public)} substitutes, AUC {cross_validated(public, 'g')[0]:.3f}")
    for example in labelled:
        example.features["meaning"] = log_odds(weights["meaning"], example.features)
    held_out = {}
    for name, label in (("good", "g"), ("broken", "b")):
        auc, held_out[name] = cross_validated(labelled, label)
        print(f"{name}: {len(labelled)} swaps, AUC {auc:.3f}")
        weights[name] = fit(labelled, label)
    (arguments.cache / f"folds-{arguments.language}.json").write_text(json.dumps(held_out), encoding="utf-8")
    scorer = json.dumps(weights, ensure_ascii=False, indent=0, separators=(",", ":"))
    (DATA / arguments.language / "scorer.json").write_text(scorer + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
