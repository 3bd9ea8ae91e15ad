"""Print the Traditional-to-Simplified map of scheme v1, from OpenCC. The shipped copy is frozen."""

from opencc import OpenCC

HEADER = """\
# Each line: a Traditional character, then the Simplified one it is hashed as. Frozen with scheme v1.
# Derived from the character tables of OpenCC 1.4.2 (Carbo Kuo and contributors, Apache-2.0)."""
# OpenCC converts these only inside phrases, such as 瞭解, or not at all.
_ALWAYS_FOLDED = dict(zip("瞭藉甦妳牠", "了借苏你它", strict=True))


def main() -> None:
    converters = [OpenCC(standard) for standard in ("t2s", "tw2s", "hk2s")]

    def simplified(character: str) -> str:
        # These are ordinary Simplified characters too; the folding code tells the two uses of 著 apart.
        if character in "著么":
            return character
        if character in _ALWAYS_FOLDED:
            return _ALWAYS_FOLDED[character]
        forms = (converter.convert(character) for converter in converters)
        return next((form for form in forms if form != character and len(form) == 1), character)

    print(HEADER)
    for character in map(chr, range(0x3400, 0xA000)):
        folded = simplified(simplified(character))
        if folded != character and simplified(folded) == folded:
            print(character + folded)


if __name__ == "__main__":
    main()
