"""A plan: whom to approach first under a brief, judged on simulated campaigns that played no part in the choice."""

from seedlab.plans import tables, verdicts
from seedlab.plans.plan import Plan
from seedlab.plans.tables import Curve
from seedlab.plans.terms import Terms
from seedlab.plans.verdicts import plain

__all__ = ["Curve", "Plan", "Terms", "plain", "tables", "verdicts"]
