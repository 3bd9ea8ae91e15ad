"""Attack the mark, and run the paper's experiments."""

from watermark.evaluation.attacks import attack

__all__ = ["attack"]
