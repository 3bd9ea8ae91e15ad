"""The paper's four attacks. None of them knows the key."""

import random
from collections.abc import Iterable
from dataclasses import dataclass

from watermark.errors import WatermarkError, require_choice, require_number
from watermark.evaluation.attacker import Attacker
from watermark.evaluation.deletion import Deletion
from watermark.evaluation.rewriting import Rewriting
from watermark.evaluation.substitution import Substitution
from watermark.pipeline import Pipeline
from watermark.progress import Progress, quiet
from watermark.settings import Settings
from watermark.synonyms.models import Memo
from watermark.text.document import Document

ATTACKS = ("delete", "synonym", "polish", "translate")


@dataclass(frozen=True, slots=True)
class Attacked:
    """`text` equals `original` if chance picked nothing, and is empty if every word was deleted."""

    text: str
    original: str
    kind: str
    probability: float
    backend: str


def attack(
    text: str,
    kind: str,
    probability: float,
    *,
    seed: int = 0,
    language: str = "auto",
    settings: Settings | None = None,
    memo: Memo | None = None,
    progress: Progress = quiet,
) -> Attacked:
    """Attack each word (delete, synonym) or each sentence (polish, translate) with some probability."""
    [attacked] = attack_series(
        text,
        kind,
        [probability],
        seed=seed,
        language=language,
        settings=settings,
        memo=memo,
        progress=progress,
    )
    return attacked


def attack_series(
    text: str,
    kind: str,
    probabilities: Iterable[float],
    *,
    seed: int = 0,
    language: str = "auto",
    settings: Settings | None = None,
    memo: Memo | None = None,
    progress: Progress = quiet,
) -> list[Attacked]:
    """A higher probability makes a lower one's edits and more, so each edit is worked out once."""
    require_choice("kind", kind, ATTACKS)
    require_seed(seed)
    probabilities = list(probabilities)
    for probability in probabilities:
        require_number("probability", probability, 0, 1)
    settings = Settings() if settings is None else settings
    # Refuses the same texts and options as detection, in the same words.
    Pipeline(language=language, settings=settings).encode(text)

    attacker = _attacker(kind, Document(text, language), settings, memo, progress)
    chance = random.Random(seed)
    draws = {target: chance.random() for target in attacker.targets}

    def picked(probability: float) -> list[int]:
        return [target for target, draw in draws.items() if draw < probability]

    attacker.prepare(picked(max(probabilities, default=0)))
    return [Attacked(attacker.edited(picked(p)), text, kind, p, attacker.label) for p in probabilities]


def require_seed(seed: int) -> None:
    if isinstance(seed, bool) or not isinstance(seed, int):
        raise WatermarkError(
            f"seed cannot be {seed!r}. Give a whole number, such as 0.", zh="随机种子必须是整数，如 0。"
        )


def _attacker(
    kind: str, document: Document, settings: Settings, memo: Memo | None, progress: Progress
) -> Attacker:
    if kind == "delete":
        return Deletion(document)
    if kind == "synonym":
        return Substitution(document, settings, memo, progress)
    return Rewriting(kind, document, settings, memo, progress)
