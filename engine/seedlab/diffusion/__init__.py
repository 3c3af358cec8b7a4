"""Models, beliefs, realizations, what has been observed, and exact chances. Nothing here picks a seed."""

from seedlab.diffusion.brief import MOST_GROUPS, Brief, brief_of, check_brief, settings_on
from seedlab.diffusion.enumeration import MOST_NODES, Enumeration, check_size
from seedlab.diffusion.interviewing import surveyed
from seedlab.diffusion.models import model_named
from seedlab.diffusion.realization import NO_PARENT, SEED, UNKNOWN_PARENT, Cascade, Realization
from seedlab.diffusion.strength import (
    at_strength,
    check_weights,
    guess_sentence,
    is_guessed,
    strength_for,
    strength_sentence,
    wins_over,
)
from seedlab.diffusion.traced_sets import trace_set

__all__ = [
    "MOST_GROUPS",
    "MOST_NODES",
    "NO_PARENT",
    "SEED",
    "UNKNOWN_PARENT",
    "Brief",
    "Cascade",
    "Enumeration",
    "Realization",
    "at_strength",
    "brief_of",
    "check_brief",
    "check_size",
    "check_weights",
    "guess_sentence",
    "is_guessed",
    "model_named",
    "settings_on",
    "strength_for",
    "strength_sentence",
    "surveyed",
    "trace_set",
    "wins_over",
]
