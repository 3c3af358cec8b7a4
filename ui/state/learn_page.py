"""Learn: the student's predictions, and how far they are in each lesson."""

from dataclasses import dataclass, field

from ui.state.linked import WHOLE, linked


@dataclass(slots=True)
class LearnPage:
    lesson: int = linked(1, WHOLE)
    guesses: dict[int, int] = field(default_factory=dict)
    trials: dict[int, object] = field(default_factory=dict)  # each lesson declares the type of its own

    def start_again(self) -> None:
        self.guesses.pop(self.lesson, None)
        self.trials.pop(self.lesson, None)
