"""Random variates from a `clock`: a uint64 array of a key and a counter."""

import math

from seedlab.kernels.hashing import draw, unit
from seedlab.kernels.jit import U, bare_kernel, inlined
from seedlab.runtime.arrays import Array


@inlined
def uniform(clock: Array) -> float:
    clock[1] += U(1)
    return unit(draw(clock[0], clock[1]))


@bare_kernel
def normal(clock: Array) -> float:
    return math.sqrt(-2 * math.log(1 - uniform(clock))) * math.cos(2 * math.pi * uniform(clock))


@bare_kernel
def gamma(clock: Array, shape: float) -> float:
    """Marsaglia and Tsang's method at shape + 1, brought down to `shape`."""
    base = shape + 2 / 3
    while True:
        deviate = normal(clock)
        cube = (1 + deviate / math.sqrt(9 * base)) ** 3
        if cube > 0 and math.log(1 - uniform(clock)) < deviate * deviate / 2 + base * (1 - cube + math.log(cube)):
            return base * cube * math.pow(1 - uniform(clock), 1 / shape)


@bare_kernel
def accepts(clock: Array, log_ratio: float) -> bool:
    """The Metropolis rule."""
    return math.log(1 - uniform(clock)) < log_ratio
