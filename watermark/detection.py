"""Bits to p-values."""

from collections.abc import Container, Iterable, Sequence

from watermark.binomial import upper_tail, z_score
from watermark.encoding import Encoded
from watermark.results import Detection, Verdict, Word, WordStatus


def p_value_of(words: Iterable[Encoded]) -> float:
    bits = {word.seed: word.bit for word in words if word.in_scope}
    return upper_tail(sum(bit == 1 for bit in bits.values()), len(bits))


def weigh_evidence(
    text: str, encoded: Sequence[Encoded], alpha: float, substitutable: Container[int] | None = None
) -> Detection:
    """Test each distinct seed once. Precise detection passes the indices of the words it keeps."""
    seen: set[int] = set()
    words = []
    ones = 0
    for index, (start, end, seed, bit, in_scope) in enumerate(encoded):
        status: WordStatus
        if seed is None:
            status = "first"
        elif not in_scope:
            status = "out_of_scope"
        elif substitutable is not None and index not in substitutable:
            status = "no_substitute"
        elif seed in seen:
            status = "repeat"
        else:
            status = "counted"
            seen.add(seed)
            ones += bit == 1
        words.append(Word(text[start:end], start, end, bit, status == "counted", status))
    total = len(seen)
    p_value = upper_tail(ones, total)
    verdict: Verdict = "watermarked" if p_value <= alpha else "not_found"
    if upper_tail(total, total) > alpha:
        verdict = "too_short"
    return Detection(
        watermarked=verdict == "watermarked",
        verdict=verdict,
        p_value=p_value,
        z_score=z_score(ones, total),
        ones=ones,
        total=total,
        mode="fast" if substitutable is None else "precise",
        alpha=alpha,
        words=tuple(words),
    )
