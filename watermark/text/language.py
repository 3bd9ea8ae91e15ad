"""What marking needs to know about a language."""

from collections.abc import Sequence
from typing import Protocol


class Language(Protocol):
    code: str
    # Parts of speech left alone, by scheme.
    excluded_pos: dict[str, tuple[str, ...]]

    def is_word(self, form: str) -> bool:
        """Whether a folded form is a plain word of this language."""

    def tags(self, words: Sequence[str]) -> list[str]:
        """The tagger's own tag for each word of a sentence."""

    def part_of_speech(self, tag: str) -> str:
        """The entry of `PARTS_OF_SPEECH` that a tag belongs to."""

    def is_guarded(self, form: str) -> bool:
        """Whether a word carries negation, quantity or certainty."""

    def is_function_word(self, form: str) -> bool: ...

    def stem(self, form: str) -> str: ...

    def write(self, form: str, original: str, surroundings: str) -> str | None:
        """`form` in the case or script of the word it replaces, or None if it has no such spelling."""

    def stays_apart(self, before: Sequence[str], form: str, after: Sequence[str]) -> bool:
        """Whether `form` is read back as one word, and leaves its neighbours as they were."""

    def agreeing(self, previous: str, form: str) -> str:
        """The form that the previous word must take before `form`."""
