"""Lays out the sample that the dashboard opens with, so that its first picture need not wait for the compiler."""

import numpy as np

import seedlab
from seedlab.graph import lay_out
from ui.state.samples import FIRST_LAYOUT, FIRST_SAMPLE, SAMPLES

if __name__ == "__main__":
    points = lay_out(seedlab.load(SAMPLES[FIRST_SAMPLE].path))
    points /= np.abs(points).max()  # as a file's positions are, and as saved work must have them
    np.savetxt(FIRST_LAYOUT, points, "%.5f", header="x y of each node; from `python -m scripts.write_first_layout`")
