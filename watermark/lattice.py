"""Choose swaps together by Viterbi, since a swap changes the next word's bit too."""

from collections import Counter
from collections.abc import Mapping, Sequence

from watermark.binomial import upper_tail
from watermark.encoding import keyed_bit, listed_words, pair_seed
from watermark.synonyms.candidates import Candidate
from watermark.text.document import Document

Options = Mapping[int, Sequence[Candidate]]
Choice = dict[int, Candidate]

# How a counted bit moves the test near its threshold: a zero costs more than a one brings.
_WORTH = {1: 0.7, 0: -1.3}


class Lattice:
    def __init__(self, document: Document, key: bytes) -> None:
        self._document = document
        self._key = key
        self._bits: dict[int, int] = {}
        seeds = (self._seed(index, None, None) for index in range(len(document.tokens)))
        self._original_seeds = Counter(seed for seed in seeds if seed is not None)

    def best(self, options: Options, price: float) -> Choice:
        """The swaps with the most evidence for their risk. `price` is the risk paid per unit of evidence."""
        chosen: Choice = {}
        # For each state of the latest word: the best score, and that path's swaps as a linked list.
        paths: dict[Candidate | None, tuple[float, tuple | None]] = {None: (0.0, None)}
        for index in sorted({at + step for at in options for step in (0, 1)}):
            # Each was scored with its neighbours as they were, so two that touch cannot both change.
            touching = self._document.follows_directly(index)
            extended = {}
            for state in (None, *options.get(index, ())):
                score, path = max(
                    (
                        (score + price * self._worth(index, before, state), path)
                        for before, (score, path) in paths.items()
                        if not (touching and before and state)
                    ),
                    key=lambda entry: entry[0],
                )
                extended[state] = (score - state.risk, (index, state, path)) if state else (score, path)
            paths = extended
        path = paths[None][1]
        while path:
            index, chosen[path[0]], path = path
        return self._without_idle_swaps(chosen)

    def p_value(self, chosen: Choice) -> float:
        seeds = +self._seeds(chosen)
        return upper_tail(sum(map(self._bit, seeds)), len(seeds))

    def _bit(self, seed: int) -> int:
        if seed not in self._bits:
            self._bits[seed] = keyed_bit(self._key, seed)
        return self._bits[seed]

    def _seed(self, index: int, before: Candidate | None, current: Candidate | None) -> int | None:
        """The seed that a word adds to the test, if it is counted."""
        document = self._document
        form = current.form if current else document.form(index)
        if index == 0 or form not in listed_words():
            return None
        previous = before.form if before else document.form(index - 1)
        return pair_seed(document.language(index).agreeing(previous, form) if current else previous, form)

    def _worth(self, index: int, before: Candidate | None, current: Candidate | None) -> float:
        seed = self._seed(index, before, current)
        if seed is None:
            return 0.0
        uses = self._original_seeds[seed]
        if before or current:
            return 0.0 if uses and self._bit(seed) else _WORTH[self._bit(seed)]
        # A repeated pair counts once, so each of its places holds a share.
        return _WORTH[self._bit(seed)] / uses

    def _seeds_at(self, indices: set[int], chosen: Choice) -> Counter[int]:
        seeds = (self._seed(index, chosen.get(index - 1), chosen.get(index)) for index in indices)
        return Counter(seed for seed in seeds if seed is not None)

    def _seeds(self, chosen: Choice) -> Counter[int]:
        touched = {index + step for index in chosen for step in (0, 1)}
        seeds = self._original_seeds.copy()
        seeds.subtract(self._seeds_at(touched, {}))
        seeds.update(self._seeds_at(touched, chosen))
        return seeds

    def _without_idle_swaps(self, chosen: Choice) -> Choice:
        """Viterbi only estimates what repeated pairs are worth; drop the swaps that in fact add nothing."""
        seeds = self._seeds(chosen)
        for index in sorted(chosen, key=lambda index: (-chosen[index].risk, index)):
            change: Counter[int] = Counter()
            change.subtract(self._seeds_at({index, index + 1}, chosen))
            candidate = chosen.pop(index)
            change.update(self._seeds_at({index, index + 1}, chosen))
            gain = sum(
                _WORTH[self._bit(seed)] * ((seeds[seed] + step > 0) - (seeds[seed] > 0))
                for seed, step in change.items()
            )
            if gain >= 0:
                seeds.update(change)
            else:
                chosen[index] = candidate
        return chosen
