"""How much risk each strength accepts for how much evidence."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Strength:
    """A price is the risk (see `Candidate.risk`) worth paying for one unit of evidence."""

    # The p-value to aim for: past α, so that a light edit does not erase the mark.
    goal: float
    # Paid throughout the text.
    clear_price: float
    # Paid while the mark is short of its goal.
    goal_price: float
    # Paid while the mark would not be found at all.
    rescue_price: float
    # The floor: no riskier swap is ever made.
    max_risk: float


STRENGTHS = {
    "careful": Strength(goal=1e-3, clear_price=0.06, goal_price=0.12, rescue_price=0.2, max_risk=0.2),
    "balanced": Strength(goal=1e-3, clear_price=0.08, goal_price=0.3, rescue_price=0.8, max_risk=0.6),
    "strong": Strength(goal=1e-7, clear_price=0.35, goal_price=0.9, rescue_price=2.0, max_risk=1.1),
}
# Precise detection counts a word if it has a substitute no riskier than this.
PRECISE_MAX_RISK = 0.6
DEFAULT_ALPHA = 0.01
