"""Keys for the kernels' random streams."""

import hashlib

import numpy as np


def stream(*parts: object) -> np.uint64:
    """A key that is the same for the same parts on any machine, and unrelated for any others."""
    text = "/".join(map(str, parts)).encode()
    return np.uint64(int.from_bytes(hashlib.blake2b(text, digest_size=8).digest(), "little"))
