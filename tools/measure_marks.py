"""Mark a file of texts with a different key each; print the strength and write a sheet of swaps."""

import argparse
import random
from dataclasses import replace
from pathlib import Path
from statistics import mean

from tools.corpus import read_texts, stored_memo
from tools.sheets import Item, show, write_sheets
from watermark.evaluation import attack
from watermark.pipeline import Pipeline
from watermark.results import Detection, Marked


def summary(detections: list[Detection]) -> str:
    return (
        f"found {mean(d.watermarked for d in detections):.1%} of {len(detections)}, "
        f"mean Z {mean(d.z_score for d in detections):.2f}, counted {mean(d.total for d in detections):.1f}"
    )


def sheet_lines(marked: dict[str, Marked], language: str, group: str, count: int) -> list[tuple[Item, str]]:
    """A random draw of swaps. A repaired a/an is not judged, since it would only pad the good ones."""
    items = [
        Item(text_id, swap.start, swap.original, [swap.replacement], group)
        for text_id, result in marked.items()
        for swap in result.swaps
        if swap.original.lower() not in ("a", "an")
    ]
    drawn = random.Random(0).sample(items, min(count, len(items)))
    return [(item, show(marked[item.text_id].original, item, language)) for item in drawn]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("language", choices=("en", "zh"))
    parser.add_argument("texts", type=Path, help="JSON Lines with id and text")
    parser.add_argument("cache", type=Path, help="a folder for model answers and the sheet")
    parser.add_argument("--strengths", nargs="+", default=["balanced"])
    parser.add_argument("--precise", nargs="*", default=[], help="strengths to test in precise mode too")
    parser.add_argument("--deletion", action="store_true", help="test strong after deleting 10%% and 20%%")
    parser.add_argument("--deletion-texts", type=int, default=100)
    parser.add_argument("--swaps", type=int, default=300, help="swaps per strength on the sheet")
    arguments = parser.parse_args()
    texts, lines = read_texts(arguments.texts), []
    with stored_memo(arguments.cache / f"{arguments.texts.stem}.pickle") as memo:
        for strength in arguments.strengths:
            base = Pipeline(strength=strength, memo=memo)
            pipelines = {text_id: replace(base, key=f"key for {text_id}") for text_id in texts}
            marked = {text_id: pipelines[text_id].mark(text).marked for text_id, text in texts.items()}
            lines += sheet_lines(marked, arguments.language, strength, arguments.swaps)
            print(f"{strength}: {mean(len(result.swaps) for result in marked.values()):.1f} swaps a text")
            modes = ("fast", "precise") if strength in arguments.precise else ("fast",)
            for deleted in (0, 0.1, 0.2) if strength == "strong" and arguments.deletion else (0,):
                names = list(marked)[: arguments.deletion_texts if deleted else None]
                edited = [
                    attack(marked[name].text, "delete", deleted, seed=n).text for n, name in enumerate(names)
                ]
                for mode in modes:
                    found = [
                        pipelines[name].detect(text, mode) for name, text in zip(names, edited, strict=True)
                    ]
                    print(f"  {mode}, {deleted:.0%} deleted: {summary(found)}", flush=True)
    write_sheets(lines, arguments.cache / f"sheet-{arguments.texts.stem}")


if __name__ == "__main__":
    main()
