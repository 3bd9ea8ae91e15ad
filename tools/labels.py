"""The model-labelled swaps that the scorer is fitted on. Run it on answer files to add them.

A row is a text's id, an offset, the word there, and substitutes with their labels.
The texts are not ours to ship.
"""

import sys
from collections import defaultdict
from pathlib import Path

from tools.sheets import read_answers

_FOLDER = Path(__file__).parent / "labels"

# Labelled substitutes by text id, then by the word's offset and spelling.
Labels = dict[str, dict[tuple[int, str], dict[str, str]]]


def read_labels(language: str) -> Labels:
    labels: Labels = defaultdict(lambda: defaultdict(dict))
    path = _FOLDER / f"{language}.tsv"
    for line in path.read_text(encoding="utf-8").splitlines() if path.exists() else []:
        text_id, start, original, judged = line.split("\t")
        for form, letter in (entry.split(":") for entry in judged.split()):
            labels[text_id][int(start), original][form] = letter
    return labels


def add_answers(language: str, paths: list[Path]) -> None:
    labels = read_labels(language)
    for item, letters in (pair for path in paths for pair in read_answers(path)):
        substitutes = (substitute.lower() for substitute in item.substitutes)
        labels[item.text_id][item.start, item.original].update(zip(substitutes, letters, strict=True))
    rows = [
        f"{text_id}\t{start}\t{original}\t{' '.join(f'{form}:{letter}' for form, letter in judged.items())}\n"
        for text_id, words in sorted(labels.items())
        for (start, original), judged in sorted(words.items())
    ]
    _FOLDER.mkdir(exist_ok=True)
    (_FOLDER / f"{language}.tsv").write_text("".join(rows), encoding="utf-8")


if __name__ == "__main__":
    add_answers(sys.argv[1], [Path(name) for name in sys.argv[2:]])
