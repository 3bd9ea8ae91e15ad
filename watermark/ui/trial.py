"""A marked text under attack."""

from dataclasses import dataclass, field, replace

from watermark.detection import weigh_evidence
from watermark.evaluation.attacks import Attacked
from watermark.evaluation.metrics import meteor, similarity
from watermark.results import Detection
from watermark.strengths import DEFAULT_ALPHA
from watermark.text.words import split_words
from watermark.ui.damage import Damage
from watermark.ui.draft import Draft
from watermark.ui.reading import Reading


@dataclass(frozen=True)
class Trial:
    """The attacks so far on one draft. Each curve is one attack's detections, by probability."""

    draft: Draft
    damage: Damage | None = None
    curves: dict[str, dict[float, Detection]] = field(default_factory=dict)

    def after(self, text: str, attack: Attacked | None = None) -> "Trial":
        before, after = Reading(self.draft.marked.text, self.draft.marked.fast), self.read(text)
        return replace(self, damage=Damage(before, after, meteor(before.text, text), attack))

    def with_similarity(self) -> "Trial":
        assert self.damage is not None
        score = similarity(self.damage.before.text, self.damage.after.text, self.draft.pipeline.settings)
        return replace(self, damage=replace(self.damage, similarity=score))

    def read(self, text: str) -> Reading:
        """An attack may leave no words at all, which is a result and not bad input."""
        if not split_words(text):
            return Reading(text, weigh_evidence(text, [], DEFAULT_ALPHA))
        return Reading.of(text, self.draft.pipeline)
