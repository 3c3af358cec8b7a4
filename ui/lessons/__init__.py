"""The lessons, in order. Each is a module with a `LESSON`."""

from typing import Any

from ui.lessons import adapting, batches, deadline, dice, long_ties, sampling, stopping, strength, surveys, truncation
from ui.lessons.lesson import Lesson

LESSONS: tuple[Lesson[Any], ...] = (
    dice.LESSON,
    adapting.LESSON,
    truncation.LESSON,
    sampling.LESSON,
    stopping.LESSON,
    batches.LESSON,
    deadline.LESSON,
    strength.LESSON,
    surveys.LESSON,
    long_ties.LESSON,
)
