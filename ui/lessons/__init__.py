"""The lessons, in order. Each is a module with a `LESSON`."""

from ui.lessons import adapting, batches, dice, sampling, stopping, truncation

LESSONS = (dice.LESSON, adapting.LESSON, truncation.LESSON, sampling.LESSON, stopping.LESSON, batches.LESSON)
