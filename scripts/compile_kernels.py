"""Compile every kernel once, so that the processes of a test run do not each do it."""

import seedlab
from seedlab.campaigns import warm_up

PATH = b"a b 0.5\nb c 0.5\nc d 0.5"

if __name__ == "__main__":
    warm_up()
    seedlab.next_seeds(PATH, 4, seeded=["a"], active=["a", "b"], rounds=2, accept=0.5)
    seedlab.next_seeds(PATH, 4)
    seedlab.score(PATH, seeds=["a"])
