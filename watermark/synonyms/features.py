"""What the scorer sees of a swap. A name with "=" in it is a weight for particular words."""

import math

from wordfreq import get_frequency_dict

from watermark.synonyms.candidates import Candidate
from watermark.synonyms.queries import Gap
from watermark.synonyms.scorer import Features
from watermark.synonyms.table import synonym_table
from watermark.text.document import Document

_TOPIC_REACH = 100


def describe(document: Document, index: int, gap: Gap, candidate: Candidate) -> Features:
    code = document.language(index).code
    return {
        "bias": 1.0,
        **pair_features(code, document.form(index), candidate.form),
        **model_features(gap, candidate),
        **_setting_features(document, index, candidate.form),
    }


def _zipf(code: str, form: str) -> float:
    """The log10 of a word's uses in a billion words."""
    return 9 + math.log10(get_frequency_dict(code, "small").get(form, 3e-7))


def pair_features(code: str, original: str, form: str) -> Features:
    table = synonym_table(code)
    listed = table.get(original, {})
    common, original_common = _zipf(code, form), _zipf(code, original)
    return {
        "unlisted": form not in listed,
        "safe_pair": listed.get(form, False),
        "first_listed": next(iter(listed), None) == form,
        "safe_word": any(listed.values()),
        "reverse_listed": original in table.get(form, {}),
        "reverse_safe": table.get(form, {}).get(original, False),
        "commonness": common - 4.5,
        "original_commonness": original_common - 4.5,
        "rarer": max(0.0, original_common - common - 0.5),
        "shorter": code == "zh" and len(form) < len(original),
        "longer": code == "zh" and len(form) > len(original),
        "shared_character": code == "zh" and bool(set(form) & set(original)),
        f"from={original}": 1.0,
        f"to={form}": 1.0,
        f"pair={original}>{form}": 1.0,
    }


def model_features(gap: Gap, candidate: Candidate) -> Features:
    fit, original = gap.fits[candidate.form], gap.original
    whole, both_whole = fit.pieces == 1, fit.pieces == original.pieces == 1
    loss = max(-14.0, min(4.0, fit.log_probability - original.log_probability))
    proposed = candidate.form in gap.proposals
    return {
        "split": not whole,
        "original_split": original.pieces > 1,
        "fit": whole * (max(fit.log_probability, -16.0) + 6) / 3,
        "split_fit": (not whole) * (max(fit.log_probability, -20.0) + 11) / 3,
        "fit_gap": both_whole * loss / 3,
        "wide_fit_gap": both_whole * min(0.0, loss + 4) / 3,
        "better_fit": both_whole * max(0.0, loss) / 3,
        "original_fit": (original.pieces == 1) * (max(original.log_probability, -12.0) + 3) / 3,
        # A word that its neighbours all but dictate is part of a fixed term.
        "dictated": math.exp(original.log_probability),
        "entropy": (gap.entropy - 3) / 2,
        "proposed": 1 / math.sqrt(1 + gap.proposals.index(candidate.form)) if proposed else 0.0,
        "s_context": ((candidate.s_context or 0.0) - 0.85) * 10,
        "split_s_context": (not both_whole) * ((candidate.s_context or 0.0) - 0.85) * 10,
        "s_global": 0.0 if candidate.s_global is None else (candidate.s_global - 0.7) * 5,
    }


def _setting_features(document: Document, index: int, form: str) -> Features:
    original, place = document.form(index), document.places[index]
    language = document.language(index)
    nearby = [token.form for token in document.tokens[max(0, index - _TOPIC_REACH) : index + _TOPIC_REACH]]
    sentence = [document.form(at) for at in place.sentence.words]
    content = not language.is_function_word(original)
    features = {
        "topic_word": content * math.log(nearby.count(original)),
        "topic_noun": (place.part_of_speech == "noun") * math.log(nearby.count(original)),
        "repeated_in_sentence": content and sentence.count(original) > 1,
        "used_nearby": form in nearby,
        "used_in_sentence": form in sentence,
        f"part={place.part_of_speech}": 1.0,
    }
    for side, neighbour in (("before", index - 1), ("after", index + 1)):
        touches = document.follows_directly(max(index, neighbour))
        word = document.form(neighbour) if touches else "."
        kind = document.places[neighbour].part_of_speech if touches else "edge"
        length = min(len(word), 2) if language.code == "zh" and touches else 0
        features |= {
            f"{side}={place.part_of_speech}|{kind}": 1.0,
            f"{side}_rhythm={len(original)}>{len(form)}|{length}": float(length > 0),
            f"{side}_word={original}|{word}": 1.0,
            f"{side}_kind={original}|{kind}": 1.0,
            f"{side}_pair={original}>{form}|{word}": 1.0,
        }
    return features
