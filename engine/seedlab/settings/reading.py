"""The user's corrections to how a file is read."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from seedlab.errors import SettingsError, quoted
from seedlab.settings.checks import one_of, switch
from seedlab.settings.declaration import apply_checks, declare, table_of

FORMATS = ("edges", "matrix", "lists", "mtx", "gml", "graphml", "gexf", "pajek", "json", "dl", "gdf", "sif", "metis")
SCHEMES = ("auto", "wc", "file", "scaled", "trivalency")
RESPONDENTS = "respondents"  # in place of a list of those who were surveyed
NONE = "none"  # switches a guess off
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


def _one_or_several(value: Any) -> Any:
    """Text stays whole, since only the reader knows whether a comma is part of a column's name."""
    return tuple(value) if isinstance(value, Iterable) and not isinstance(value, str) else value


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
        None,
        "Sheet or packed file",
        "A workbook's sheet, a packed file, or one of several relations.",
        str,
        accepts=str | int | None,
    )
    header: bool | None = declare(
        None, "First row", "Whether the first row is a header.", switch("header"), opposite="no_header"
    )
    source_column: str | int | None = declare(None, "Source column", _COLUMN)
    target_column: str | int | tuple[str | int, ...] | None = declare(
        None,
        "Target column",
        "A name or a number, or several with commas between them.",
        _one_or_several,
        accepts=str | int | Sequence[str | int] | None,
    )
    weight_column: str | int | None = declare(None, "Probability or weight column", _COLUMN)
    within: str | int | None = declare(None, "Ids are unique within", "A column such as the school or the village.")
    missing: str | tuple[str | int, ...] | None = declare(
        None,
        "Stands for nobody",
        "The cells that stand for nobody, such as NA,99999; or none, if all are names.",
        _one_or_several,
        accepts=str | int | Sequence[str | int] | None,
    )
    split: str | None = declare(
        None, "Between names in a cell", "What stands between several targets in one cell, such as ; or none.", str
    )
    all_ties: bool = declare(False, "Keep every tie", "Keep ties whose value is 0 or negative.", switch("all_ties"))
    delimiter: str | None = declare(None, "Separator", "comma, semicolon, tab, space, bar, or a character.", str)
    encoding: str | None = declare(None, "Text encoding", "Such as utf-8 or cp1251.", str)

    def __post_init__(self) -> None:
        apply_checks(self, READING)

    def corrections(self) -> dict[str, Any]:
        """The options that are not left to the file."""
        return {name: value for name, option in READING.items() if (value := getattr(self, name)) != option.default}


READING = table_of(ReadOptions)
