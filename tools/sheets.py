"""Sheets of swaps for a judge to label blind, and the labels that come back.

A sheet's line is `7 …left [word → first / second] right…`; its answer is `7 gb`, one letter per substitute.
"""

import json
import random
from collections import Counter
from pathlib import Path
from typing import NamedTuple

LABELS = {"g": "good", "a": "awkward", "b": "broken"}
_CONTEXT_CHARACTERS = {"en": 120, "zh": 30}


class Item(NamedTuple):
    """`group` says where a swap came from. The judge does not see it."""

    text_id: str
    start: int
    original: str
    substitutes: list[str]
    group: str = ""


def show(text: str, item: Item, language: str, reach: float = 1.0) -> str:
    width = round(_CONTEXT_CHARACTERS[language] * reach)
    end = item.start + len(item.original)
    swap = f"[{item.original} → {' / '.join(item.substitutes)}]"
    return " ".join(
        f"…{text[max(0, item.start - width) : item.start]}{swap}{text[end : end + width]}…".split()
    )


def write_sheets(lines: list[tuple[Item, str]], stem: Path, count: int = 1) -> None:
    """Write STEM-N.txt for the judges and STEM-N.json to match their STEM-N.answers to."""
    lines = random.Random(0).sample(lines, len(lines))
    stem.parent.mkdir(parents=True, exist_ok=True)
    for number in range(count):
        share = lines[number::count]
        sheet = stem.with_name(f"{stem.name}-{number}.txt")
        sheet.write_text("".join(f"{at} {line}\n" for at, (_, line) in enumerate(share)), encoding="utf-8")
        sheet.with_suffix(".json").write_text(json.dumps([item for item, _ in share]), encoding="utf-8")


def read_answers(path: Path) -> list[tuple[Item, str]]:
    items = [Item(*fields) for fields in json.loads(path.with_suffix(".json").read_text(encoding="utf-8"))]
    answers = dict(line.split()[:2] for line in path.read_text(encoding="utf-8").splitlines() if line.strip())
    if len(answers) != len(items):
        raise SystemExit(f"{path} has {len(answers)} answers, but its sheet has {len(items)} lines.")
    labelled = [(item, answers.get(str(number), "")) for number, item in enumerate(items)]
    for number, (item, letters) in enumerate(labelled):
        if len(letters) != len(item.substitutes) or set(letters) - set(LABELS):
            raise SystemExit(f"{path}: answer {number} needs {len(item.substitutes)} of the letters g, a, b.")
    return labelled


def print_shares(labelled: list[tuple[Item, str]]) -> None:
    for group in sorted({item.group for item, _ in labelled}):
        counts = Counter("".join(letters for item, letters in labelled if item.group == group))
        shares = ", ".join(
            f"{counts[letter] / counts.total():.1%} {label}" for letter, label in LABELS.items()
        )
        print(f"{group}: {counts.total()} swaps, {shares}")


if __name__ == "__main__":
    import sys

    print_shares([pair for name in sys.argv[1:] for pair in read_answers(Path(name))])
