"""The one-click examples."""

from pathlib import Path

EXAMPLES = {"en": ("bees", "library"), "zh": ("tea", "cycling")}


def example_text(name: str) -> str:
    return (Path(__file__).parent / "samples" / f"{name}.txt").read_text(encoding="utf-8").strip()


def among_unmarked(text: str, language: str) -> str:
    """`text` between unmarked paragraphs that it does not repeat."""
    before, after = (example_text(f"{language}_{part}") for part in ("before", "after"))
    return f"{before}\n\n{text}\n\n{after}"
