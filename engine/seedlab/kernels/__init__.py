"""Numba kernels over plain arrays. They neither validate nor print, and they release the GIL."""
