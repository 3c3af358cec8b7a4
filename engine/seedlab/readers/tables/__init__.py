"""Rows of cells, whose meaning must be worked out: edge lists, matrices, surveys and lists of names."""
