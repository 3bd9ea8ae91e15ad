"""A detection in plain words."""

from collections.abc import Sequence

from rich.text import Text

from watermark.cli.terminal import counted, inert
from watermark.results import Detection, Passage

_HEADLINES = {
    "watermarked": "Watermark found.",
    "not_found": "No watermark found.",
    "too_short": "Too short to tell.",
}
_MEANINGS = {
    "watermarked": "Unmarked text scores this high with a chance of p. "
    "The mark does not show who wrote the text, or that it is unedited.",
    "not_found": "This says nothing about who wrote the text: "
    "it may be unmarked, marked with another key or scheme, or heavily edited.",
    "too_short": "Too few words count for any result to reach the threshold. Give a longer text.",
}
# Bold as well as green, so that the bits can be told apart without colour.
_BIT_STYLES = ("red", "bold green")
_EXCERPT = 60


def describe(found: Detection) -> str:
    return (
        f"{_HEADLINES[found.verdict]}\n"
        f"p = {found.p_value:.2g} (threshold {found.alpha:g}), Z = {found.z_score:.2f}; "
        f"bit 1 in {found.ones:,} of {counted(found.total, 'counted word')} ({found.mode} mode).\n"
        f"{_MEANINGS[found.verdict]}\n"
    )


def describe_passages(text: str, passages: Sequence[Passage]) -> str:
    if not passages:
        return "No marked passage found.\n"
    lines = [f"{counted(len(passages), 'marked passage')}, with p corrected for the search:"]
    for passage in passages:
        opening = " ".join(text[passage.start : passage.end][:_EXCERPT].split())
        lines.append(
            f"  characters {passage.start}-{passage.end}, p = {passage.p_value:.2g}: {inert(opening)}..."
        )
    return "\n".join(lines) + "\n"


def coloured_words(text: str, found: Detection) -> Text:
    underline = " underline" if found.mode == "precise" else ""
    coloured = Text()
    shown = 0
    for word in found.words:
        if word.counted and word.bit is not None and word.start >= shown:
            coloured.append(inert(text[shown : word.start]))
            coloured.append(inert(word.text), _BIT_STYLES[word.bit] + underline)
            shown = word.end
    coloured.append(inert(text[shown:].rstrip()))
    legend = ("\n\nCounted words: ", ("bit 1", _BIT_STYLES[1]), ", ", ("bit 0", _BIT_STYLES[0]), "\n")
    return Text.assemble(coloured, *legend)
