"""Print the fast scope that gives the most evidence for the least risk. Scheme v1's shipped lists are frozen.

A listed word pays when its zeros can be swapped away, or when other words can be swapped to it for a one.
It costs when it shows zeros that must stay. Each word is listed or not by that balance, until none moves.
"""

import math
import random
from collections import Counter, defaultdict
from pathlib import Path
from typing import NamedTuple

from wordfreq import get_frequency_dict

from tools.corpus import data_arguments, fitting_texts, read_texts, stored_memo
from tools.fit_scorer import Example, fit
from tools.labels import read_labels
from watermark import Settings
from watermark.progress import quiet
from watermark.synonyms.candidates import Candidate
from watermark.synonyms.features import pair_features
from watermark.synonyms.finder import Finder
from watermark.synonyms.models import Memo
from watermark.synonyms.scorer import log_odds
from watermark.synonyms.table import synonym_table
from watermark.text.document import Document
from watermark.text.recognition import LANGUAGES
from watermark.text.words import split_words

_PRICE = 1.0
_MAX_RISK = 1.1
_ONE, _ZERO = 0.7, -1.3
_MOST_USES = 60
# Imagined uses stand in for the contexts that the fitting texts lack; together they weigh as two real ones.
_IMAGINED_USES, _IMAGINED_WEIGHT, _IMAGINED_PROTECTED = 10, 0.2, 2

Options = list[tuple[str, float]]


class Use(NamedTuple):
    word: str
    options: Options
    weight: float


def expected_value(use: Use, scope: set[str]) -> float:
    """The mean over keys of the best choice at one place."""
    outcomes = []
    for word, risk in [(use.word, 0.0), *use.options]:
        worths = [(_ONE, 0.5), (_ZERO, 1.0)] if word in scope else [(0.0, 1.0)]
        outcomes += [(_PRICE * worth - risk, chance) for worth, chance in worths]
    value, left = 0.0, 1.0
    for outcome, chance in sorted(outcomes, reverse=True):
        value += left * chance * outcome
        left *= 1 - chance
    return use.weight * value


def observed_options(texts: list[str], language: str, memo: Memo) -> dict[str, list[Options]]:
    observed = defaultdict(list)
    for text in texts:
        document = Document(text)
        sites = Finder(document, Settings(), memo, quiet).sites(range(len(document.tokens)))
        for index, token in enumerate(document.tokens):
            if token.form in synonym_table(language):
                usable = (c for c in sites.get(index, ()) if c.rejection is None and c.risk <= _MAX_RISK)
                observed[token.form].append([(c.form, c.risk) for c in usable])
    return observed


def imagined_options(language: str) -> dict[str, list[Options]]:
    examples = [
        Example({"bias": 1.0, **pair_features(language, original.lower(), form)}, label, 0)
        for words in read_labels(language).values()
        for (_, original), judged in words.items()
        for form, label in judged.items()
    ]
    good, broken = fit(examples, "g"), fit(examples, "b")
    chance = random.Random(0)

    def risk(word: str, form: str, luck: float) -> float:
        features = {"bias": 1.0, **pair_features(language, word, form)}
        odds = (log_odds(good, features) + luck, log_odds(broken, features) - luck)
        chances = [1 / (1 + math.exp(-value)) for value in odds]
        return Candidate(form, "table", good=chances[0], broken=chances[1]).risk

    imagined: dict[str, list[Options]] = {}
    for word, listed in synonym_table(language).items():
        imagined[word] = [[] for _ in range(_IMAGINED_PROTECTED)]
        for _ in range(_IMAGINED_USES - _IMAGINED_PROTECTED):
            risks = [(form, risk(word, form, chance.gauss(0, 1))) for form in listed]
            imagined[word].append([option for option in risks if option[1] <= _MAX_RISK])
    return imagined


def frequencies(data: Path, language: str) -> dict[str, float]:
    """Half from the answers, half from general text, so the list suits other genres too."""
    texts = read_texts(data / f"{language}_chatgpt.jsonl").values()
    counts = Counter(token.form for text in texts for token in split_words(text))
    general, total = get_frequency_dict(language, "small"), counts.total()
    return {word: counts[word] / total + general.get(word, 5e-7) for word in synonym_table(language)}


def all_uses(data: Path, language: str, texts: list[str], memo: Memo) -> list[Use]:
    observed, imagined = observed_options(texts, language, memo), imagined_options(language)
    uses = []
    for word, frequency in frequencies(data, language).items():
        weighted = [(options, 1.0) for options in observed[word][:_MOST_USES]]
        weighted += [(options, _IMAGINED_WEIGHT) for options in imagined[word]]
        total = sum(weight for _, weight in weighted)
        uses += [Use(word, options, frequency * weight / total) for options, weight in weighted]
    return uses


def choose(uses: list[Use], language: str) -> set[str]:
    touching = defaultdict(list)
    for use in uses:
        for word in {use.word, *(form for form, _ in use.options)}:
            touching[word].append(use)
    words = [word for word in synonym_table(language) if not LANGUAGES[language].is_guarded(word)]
    scope: set[str] = set()
    moved = True
    while moved:
        moved = False
        for word in words:
            before = sum(expected_value(use, scope) for use in touching[word])
            scope ^= {word}
            if sum(expected_value(use, scope) for use in touching[word]) > before + 1e-12:
                moved = True
            else:
                scope ^= {word}
    return scope


def main() -> None:
    parser = data_arguments(__doc__)
    parser.add_argument("--texts", type=int, default=340)
    arguments = parser.parse_args()
    texts = list(fitting_texts(arguments.data, arguments.language, 0, arguments.texts).values())
    with stored_memo(arguments.cache / f"fit-{arguments.language}.pickle") as memo:
        uses = all_uses(arguments.data, arguments.language, texts, memo)
    print("# The words that fast detection counts. Frozen with scheme v1.")
    print("\n".join(sorted(choose(uses, arguments.language))))


if __name__ == "__main__":
    main()
