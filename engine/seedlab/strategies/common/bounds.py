"""The concentration bounds and constants that the sampling strategies share."""

import math
from typing import TypeVar

import numpy as np

from seedlab.runtime.arrays import Array

Count = TypeVar("Count", float, Array)
ONE_MINUS_1_OVER_E = 1 - 1 / math.e


def lower(count: Count, confidence: float) -> Count:
    """The expectation of `count` is at least this, except with probability exp(-confidence)."""
    bound: Count = (np.sqrt(count + 2 * confidence / 9) - math.sqrt(confidence / 2)) ** 2 - confidence / 18
    return bound


def upper(count: Count, confidence: float) -> Count:
    """The expectation of `count` is at most this, except with probability exp(-confidence)."""
    bound: Count = (np.sqrt(count + confidence / 2) + math.sqrt(confidence / 2)) ** 2
    return bound


def greedy_ratio(batch: int) -> float:
    """ρ_b: the share of the best coverage that a greedy batch is sure of."""
    return 1 - (1 - 1 / batch) ** batch


def log_choose(total: int, chosen: int) -> float:
    return math.lgamma(total + 1) - math.lgamma(chosen + 1) - math.lgamma(total - chosen + 1)


def failure_chance(epsilon: float, shortfall: int) -> float:
    """TRIM's δ."""
    return min(epsilon / (100 * ONE_MINUS_1_OVER_E * (1 - epsilon) * shortfall), 0.5)


def corrected_epsilon(epsilon: float) -> float:
    """TRIM's ε̂, which leaves room for δ."""
    return 99 * epsilon / (100 - epsilon)


def guarantee(eta: int, epsilon: float, batch: int) -> float:
    """The published bound under IC on ASTI's expected seeds, over the optimum's. See docs/strategies.md."""
    return (math.log(eta) + 1) ** 2 / (greedy_ratio(batch) * ONE_MINUS_1_OVER_E * (1 - epsilon))
