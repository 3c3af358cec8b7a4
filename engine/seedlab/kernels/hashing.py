"""Keyed randomness. A draw is a pure function of (key, counter), so no result depends on order or threads."""

from seedlab.kernels.intrinsics import high_product
from seedlab.kernels.jit import S, U, Word, inlined

APART = U(2**40)  # past every node and ticket number
CERTAIN = 2**31  # a coin is a 31-bit draw, compared with probability * CERTAIN


@inlined
def draw(key: Word, counter: Word) -> Word:
    """Output number `counter` of the SplitMix64 generator (Steele, Lea and Flood, 2014) started at `key`."""
    bits = key + counter * U(0x9E3779B97F4A7C15)
    bits = (bits ^ (bits >> U(30))) * U(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> U(27))) * U(0x94D049BB133111EB)
    return bits ^ (bits >> U(31))


@inlined
def unit(bits: Word) -> float:
    """Uniform in [0, 1)."""
    return float(S(bits >> U(11))) * 2.0**-53


@inlined
def quick_draw(key: Word, counter: Word) -> Word:
    """The same for wyrand (Wang Yi, 2019), which takes a third of the instructions. The walks live on it.

    Related keys, such as a key and its complement, give related draws. For a second stream, count from APART.
    """
    state = key + counter * U(0xA0761D6478BD642F)
    other = state ^ U(0xE7037ED1A0B428DB)
    return high_product(state, other) ^ (state * other)


@inlined
def coin(bits: Word) -> Word:
    """Uniform in range(CERTAIN), from the low half of `bits`."""
    return bits & U(CERTAIN - 1)
