"""The paper's experiments, in the report's order. Each is a function from a lab to figures."""

from collections.abc import Callable
from importlib import import_module

# Name: (heading, module). The function has the experiment's name. Modules load late, for a quick --help.
_CATALOGUE = {
    "detection": ("Detection", "strength"),
    "false_positives": ("False positives", "false_positives"),
    "thresholds": ("Strength and fidelity by τ_word", "strength"),
    "fidelity": ("Similarity and METEOR", "quality"),
    "perplexity": ("Perplexity", "distributions"),
    "sentiment": ("Sentiment", "distributions"),
    "replacements": ("Replacements", "quality"),
    "length": ("Strength by length", "length"),
    "delete": ("Word deletion", "robustness"),
    "synonym": ("Synonym substitution", "robustness"),
    "polish": ("Polishing", "robustness"),
    "translate": ("Re-translation", "robustness"),
    "human": ("Human text", "strength"),
    "human_thresholds": ("Human text by τ_word", "strength"),
    "ablation": ("Ablation of τ_sent and τ_word", "quality"),
    "timing": ("Detection time", "timing"),
}
EXPERIMENTS = tuple(_CATALOGUE)


def heading(name: str) -> str:
    return _CATALOGUE[name][0]


def experiment(name: str) -> Callable:
    return getattr(import_module(f"{__name__}.{_CATALOGUE[name][1]}"), name)
