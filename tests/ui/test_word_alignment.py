from functools import cache

from hypothesis import given
from hypothesis import strategies as st

from watermark.ui.alignment import common_words


@cache
def longest(before, after):
    if not before or not after:
        return 0
    if before[0] == after[0]:
        return 1 + longest(before[1:], after[1:])
    return max(longest(before[1:], after), longest(before, after[1:]))


@given(st.text("abcd", max_size=20), st.text("abcd", max_size=20))
def test_as_many_words_as_possible_are_paired_in_order(before, after):
    pairs = sorted(common_words(before, after).items())
    olds = [old for _, old in pairs]
    assert all(after[new] == before[old] for new, old in pairs)
    assert olds == sorted(set(olds))
    assert len(pairs) == longest(before, after)
