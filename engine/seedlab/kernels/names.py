"""Names as numbers, so that millions of them get their codes without waiting for memory.

Name i of a list is `letters[starts[i]:starts[i + 1]]`.
"""

from seedlab.kernels.intrinsics import prefetch
from seedlab.kernels.jit import S, U, bare_kernel
from seedlab.runtime.arrays import Array

_AHEAD = 16


@bare_kernel
def hash_names(starts: Array, letters: Array, hashes: Array) -> None:
    """No hash is negative."""
    for name in range(len(hashes)):
        bits = U(0x9E3779B97F4A7C15)
        for at in range(starts[name], starts[name + 1]):
            bits = ((bits << U(23) | bits >> U(41)) ^ U(letters[U(at)])) * U(0xBF58476D1CE4E5B9)
        hashes[name] = S(bits >> U(1))


@bare_kernel
def keep_names(starts: Array, letters: Array, codes: Array, kept_starts: Array, kept_letters: Array, kept: int) -> bool:
    """Append the names whose codes are new to the `kept` ones. False if two different names have one code."""
    last, differences = len(codes) - 1, U(0)
    for name in range(len(codes)):
        prefetch(kept_starts, U(codes[min(name + 2 * _AHEAD, last)]))
        prefetch(kept_letters, U(kept_starts[U(codes[min(name + _AHEAD, last)])]))
        code, first = codes[name], starts[name]
        size, place = starts[name + 1] - first, kept_starts[U(code)]
        if code == kept:
            for at in range(size):
                kept_letters[U(place + at)] = letters[U(first + at)]
            kept += 1
            kept_starts[kept] = place + size
        elif kept_starts[U(code + 1)] - place != size:
            return False
        for at in range(size):
            differences |= U(kept_letters[U(place + at)] ^ letters[U(first + at)])
    return bool(differences == 0)
