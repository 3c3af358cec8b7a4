"""The user's corrections to how a file is read."""

from dataclasses import dataclass
from typing import Any

from seedlab.errors import SettingsError, quoted
from seedlab.settings.checks import one_of, switch
from seedlab.settings.declaration import apply_checks, declare, table_of

FORMATS = ("edges", "matrix", "lists", "mtx", "gml", "graphml", "gexf", "pajek", "json")
SCHEMES = ("auto", "wc", "file", "scaled", "trivalency")
_COLUMN = "A name, or a number from 1."


def _scheme(value: object) -> str | float:
    scheme = str(value).strip().lower()
    if scheme in SCHEMES:
        return scheme
    try:
        constant = float(scheme)
    except ValueError:
        constant = -1
    if not 0 <= constant <= 1:
        raise SettingsError(
            f"Probabilities must be one of {', '.join(SCHEMES)} or a number from 0 to 1, not {quoted(scheme)}."
        )
    return constant


@dataclass(frozen=True)
class ReadOptions:
    """None means: go by the file."""

    directed: bool | None = declare(
        None, "Direction", "Each edge is one arc; undirected, it is two.", switch("directed"), opposite="undirected"
    )
    reverse: bool = declare(False, "Reverse the arcs", "Turn every arc round.", switch("reverse"))
    probabilities: str | float = declare(
        "auto", "Probabilities", "wc, file, scaled, trivalency, or a number such as 0.1.", _scheme
    )
    rescale: bool = declare(False, "Rescale", "Scale in-weights that sum past 1 down to 1.", switch("rescale"))
    format: str | None = declare(None, "The table is", f"{', '.join(FORMATS)}.", one_of("The format", FORMATS))
    sheet: str | None = declare(
        None, "Sheet or packed file", "A workbook's sheet, or a file in a zip.", str, accepts=str | int | None
    )
    header: bool | None = declare(
        None, "First row", "Whether the first row is a header.", switch("header"), opposite="no_header"
    )
    source_column: str | int | None = declare(None, "Source column", _COLUMN)
    target_column: str | int | None = declare(None, "Target column", _COLUMN)
    weight_column: str | int | None = declare(None, "Probability or weight column", _COLUMN)
    delimiter: str | None = declare(None, "Separator", "comma, semicolon, tab, space, bar, or a character.", str)
    encoding: str | None = declare(None, "Text encoding", "Such as utf-8 or cp1251.", str)

    def __post_init__(self) -> None:
        apply_checks(self, READING)

    def corrections(self) -> dict[str, Any]:
        """The options that are not left to the file."""
        return {name: value for name, option in READING.items() if (value := getattr(self, name)) != option.default}


READING = table_of(ReadOptions)
