"""What a saved file says of itself."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from seedlab.readers.raw_graph import plain_text
from seedlab.settings.checks import whole_number


@dataclass(frozen=True)
class Cover:
    """`page` and `view` say where in the dashboard it was saved; `view` is read as a link's query would be.

    `draft` is the dashboard's JSON for a round that is half entered.
    """

    title: str = ""
    summary: str = ""
    page: str = ""
    view: Mapping[str, str] = field(default_factory=dict)
    revision: int = 0
    draft: str = ""

    @classmethod
    def from_dict(cls, stored: Mapping[str, Any]) -> "Cover":
        title, summary, page = (plain_text(str(stored.get(name, ""))) for name in ("title", "summary", "page"))
        view = {plain_text(name): plain_text(str(value)) for name, value in stored.get("view", {}).items()}
        revision = whole_number("The revision", stored.get("revision", 0), 0)
        return cls(title, summary, page, view, revision, str(stored.get("draft", "")))
