"""Keys for random streams, and arrays of variates from them."""

import hashlib

import numpy as np

from seedlab.runtime.arrays import Array


def stream(*parts: object) -> np.uint64:
    """A key that is the same for the same parts on any machine, and unrelated for any others."""
    text = "/".join(map(str, parts)).encode()
    return np.uint64(int.from_bytes(hashlib.blake2b(text, digest_size=8).digest(), "little"))


def uniforms(key: np.uint64, *shape: int) -> Array:
    """Between 0 and 1, and the same in every NumPy release."""
    found: Array = ((np.random.PCG64(int(key)).random_raw(shape) >> np.uint64(12)) + 0.5) / 2**52
    return found


def normals(key: np.uint64, *shape: int) -> Array:
    radii, angles = uniforms(key, 2, *shape)
    found: Array = np.sqrt(-2 * np.log(radii)) * np.cos(2 * np.pi * angles)
    return found
