"""A plan: whom to approach first under a brief, judged on simulated campaigns that played no part in the choice."""

from seedlab.plans import recommendation, tables, verdicts
from seedlab.plans.figures import Chance
from seedlab.plans.inputs import PlanInputs
from seedlab.plans.interviews import Interviews, interviews_for
from seedlab.plans.plan import Plan
from seedlab.plans.remedies import remedies
from seedlab.plans.tables import Curve
from seedlab.plans.words import joined
from seedlab.runtime.ranges import spanned

__all__ = [
    "Chance",
    "Curve",
    "Interviews",
    "Plan",
    "PlanInputs",
    "interviews_for",
    "joined",
    "recommendation",
    "remedies",
    "spanned",
    "tables",
    "verdicts",
]
