"""Fits with chosen draws."""

import numpy as np

import seedlab
from seedlab.diffusion.groups import SKETCH_SIZE, Groups
from seedlab.diffusion.posterior import Posterior
from seedlab.runtime import Range


def fit_with(strength=1, outside=0, accept=1, spread=0, model="ic"):
    """Each is a number, or one for each draw. It has seen no group."""
    draws = np.column_stack(np.broadcast_arrays(*map(np.atleast_1d, (strength, outside, accept, spread, 0))))
    posterior = Posterior(model, draws.astype(np.float32), Groups(None, ("",), np.zeros((1, SKETCH_SIZE), np.uint16)))
    return seedlab.Fit(*(Range.of(draws[:, at].astype(float).tolist()) for at in (0, 1, 2, 0)), posterior)
