"""Remove from a synonym table the pairs that judges keep failing, and the guarded words."""

import sys
from collections import defaultdict

from tools.labels import read_labels
from watermark.encoding import listed_words
from watermark.resources import DATA
from watermark.synonyms.table import synonym_table
from watermark.text.recognition import LANGUAGES

_ENOUGH_LABELS = 5
_LEAST_GOOD_SHARE = 0.04


def failing_pairs(language: str) -> set[tuple[str, str]]:
    verdicts = defaultdict(list)
    for words in read_labels(language).values():
        for (_, original), judged in words.items():
            for form, label in judged.items():
                verdicts[original.lower(), form].append(label)
    return {
        pair
        for pair, labels in verdicts.items()
        if len(labels) >= _ENOUGH_LABELS and labels.count("g") < _LEAST_GOOD_SHARE * len(labels)
    }


def main(language: str) -> None:
    failing, is_guarded = failing_pairs(language), LANGUAGES[language].is_guarded
    path = DATA / language / "synonyms.txt"
    lines = [line for line in path.read_text(encoding="utf-8").splitlines() if line.startswith("#")]
    for word, listed in synonym_table(language).items():
        kept = [form for form in listed if (word, form) not in failing and not is_guarded(form)]
        if kept and not is_guarded(word):
            contextual = [form for form in kept if not listed[form]]
            safe = [form for form in kept if listed[form]]
            lines.append(" ".join([f"{word}:", *safe, *(["|", *contextual] if contextual else [])]))
        elif word in listed_words():
            print(f"{word} is counted and now has no substitute: give it one.")
    path.write_text("\n".join(lines) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main(sys.argv[1])
