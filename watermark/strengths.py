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
    # Paid while the mark is short even of `RESCUE_GOAL`.
    rescue_price: float
    # The floor: no riskier swap is ever made.
    max_risk: float


STRENGTHS = {
    "careful": Strength(goal=1e-3, clear_price=0.08, goal_price=0.2, rescue_price=0.5, max_risk=0.35),
    "balanced": Strength(goal=1e-3, clear_price=0.12, goal_price=0.6, rescue_price=3.0, max_risk=1.3),
    "strong": Strength(goal=1e-5, clear_price=1.7, goal_price=4.0, rescue_price=8.0, max_risk=2.3),
}
# Precise detection counts a word if it has a substitute no riskier than this.
PRECISE_MAX_RISK = 0.7
DEFAULT_ALPHA = 0.01
# A little past α, since precise detection counts fewer words and must find the mark too.
RESCUE_GOAL = 0.004
