"""Find marked passages in a long document."""

import math
from collections.abc import Iterator, Sequence

from watermark.detection import p_value_of
from watermark.encoding import Encoded
from watermark.results import Passage

_SHORTEST_WINDOW = 16
_WINDOW_GROWTH = 1.4
_STEPS_PER_WINDOW = 5


def find_passages(encoded: Sequence[Encoded], alpha: float) -> list[Passage]:
    """The windows do not depend on the key, so multiplying by their number keeps the p-values true."""
    words = [word for word in encoded if word.in_scope]
    windows = list(_windows(len(words)))
    tested = sorted((p_value_of(words[start:stop]) * len(windows), start, stop) for start, stop in windows)
    taken = bytearray(len(words))
    found = []
    for p_value, start, stop in tested:
        if p_value > alpha:
            break
        # A wide window may owe its evidence to a passage already found, or to two with plain text between.
        if any(taken[start:stop]):
            continue
        start, stop = _likeliest_stretch(words, start, stop)
        taken[start:stop] = b"\1" * (stop - start)
        found.append((start, stop, p_value))
    return _joined(words, sorted(found))


def _windows(count: int) -> Iterator[tuple[int, int]]:
    length = _SHORTEST_WINDOW
    while length < count:
        for start in [*range(0, count - length, length // _STEPS_PER_WINDOW), count - length]:
            yield start, start + length
        length = round(length * _WINDOW_GROWTH)
    if count:
        yield 0, count


def _likeliest_stretch(words: Sequence[Encoded], start: int, stop: int) -> tuple[int, int]:
    """The run with the highest likelihood ratio in and just around a window."""
    window = words[start:stop]
    share = sum(word.bit == 1 for word in window) / len(window)
    share = min(max(share, 0.55), 0.9)
    weights = {1: math.log(share / 0.5), 0: math.log((1 - share) / 0.5)}
    margin = (stop - start) // _STEPS_PER_WINDOW
    best, best_run = 0.0, (start, stop)
    running, run_start = 0.0, max(0, start - margin)
    for index in range(run_start, min(len(words), stop + margin)):
        running += weights[words[index].bit or 0]
        if running <= 0:
            running, run_start = 0.0, index + 1
        elif running > best:
            best, best_run = running, (run_start, index + 1)
    return best_run


def _joined(words: Sequence[Encoded], found: list[tuple[int, int, float]]) -> list[Passage]:
    runs: list[tuple[int, int, float]] = []
    for start, stop, p_value in found:
        if runs and start <= runs[-1][1] + 2:
            earlier = runs.pop()
            start, stop, p_value = earlier[0], max(stop, earlier[1]), min(p_value, earlier[2])
        runs.append((start, stop, p_value))
    return [Passage(words[start].start, words[stop - 1].end, p_value) for start, stop, p_value in runs]
