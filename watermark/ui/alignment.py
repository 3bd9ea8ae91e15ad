"""Which words of a text are still there after editing."""

from collections import defaultdict
from collections.abc import Sequence


def common_words(before: Sequence[str], after: Sequence[str]) -> dict[int, int]:
    """A longest common subsequence, as each word's index before by its index after.

    difflib misses common words or takes cubic time. Here a row of the usual table is one integer,
    with a 0 at each place in `before` where the subsequence grows.
    """
    places: defaultdict[str, int] = defaultdict(int)
    for index, word in enumerate(before):
        places[word] |= 1 << index
    ones = (1 << len(before)) - 1
    rows = [ones]
    for word in after:
        matches = rows[-1] & places[word]
        rows.append(((rows[-1] + matches) | (rows[-1] - matches)) & ones)

    pairs = {}
    old, new = len(before) - 1, len(after) - 1
    while old >= 0 and new >= 0:
        if before[old] == after[new]:
            pairs[new] = old
            old, new = old - 1, new - 1
        elif rows[new + 1] >> old & 1:
            old -= 1
        else:
            new -= 1
    return pairs
