"""The model-labelled synonym tables."""

from functools import cache

from watermark.resources import data_lines


@cache
def synonym_table(language: str) -> dict[str, dict[str, bool]]:
    """Each word's substitutes, best first, and whether each suits nearly every use of the word."""
    table = {}
    for line in data_lines(f"{language}/synonyms.txt"):
        word, _, substitutes = line.partition(":")
        safe, _, contextual = substitutes.partition("|")
        table[word] = dict.fromkeys(safe.split(), True) | dict.fromkeys(contextual.split(), False)
    return table
