"""Handing the samples that a selector has drawn to another campaign."""

from seedlab.diffusion.residual import Residual
from seedlab.strategies.common.interface import Selector


def forked(selector: Selector, residual: Residual) -> Selector | None:
    """A copy for a rollout whose residual has seen the same, if the selector has a `fork` that makes one."""
    fork = getattr(selector, "fork", None)
    return fork(residual) if fork else None
