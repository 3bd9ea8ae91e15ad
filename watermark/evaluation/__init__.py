"""Attack the mark, and run the paper's experiments."""

from watermark.evaluation.attacks import attack
from watermark.evaluation.runner import evaluate

__all__ = ["attack", "evaluate"]
