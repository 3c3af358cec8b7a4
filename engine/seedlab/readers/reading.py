"""What the readers of one file share."""

from dataclasses import dataclass, field

from seedlab.readers.limits import Limits
from seedlab.readers.raw_graph import Preview
from seedlab.settings.reading import ReadOptions


@dataclass
class Reading:
    """The options and limits going in; the notes and preview coming out, which survive a refusal."""

    options: ReadOptions = field(default_factory=ReadOptions)
    limits: Limits = field(default_factory=Limits)
    notes: list[str] = field(default_factory=list)
    preview: Preview = field(default_factory=Preview)

    def note(self, text: str) -> None:
        if text not in self.notes:
            self.notes.append(text)
