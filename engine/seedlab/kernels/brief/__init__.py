"""The kernels that only a brief needs."""
