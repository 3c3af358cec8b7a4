"""The user's corrections to how a file is read, and the limits on what is read."""

from dataclasses import dataclass, fields
from typing import Any

from seedlab.errors import SettingsError, quoted

FORMATS = ("edges", "matrix", "lists", "mtx", "gml", "graphml", "gexf", "pajek", "json")
SCHEMES = ("auto", "wc", "file", "scaled", "trivalency")


@dataclass(frozen=True)
class ReadOptions:
    """None means: go by the file. A column is given by its name or by its number from 1."""

    directed: bool | None = None
    reverse: bool = False
    probabilities: str | float = "auto"
    rescale: bool = False
    format: str | None = None
    sheet: str | None = None
    header: bool | None = None
    source_column: str | int | None = None
    target_column: str | int | None = None
    weight_column: str | int | None = None
    delimiter: str | None = None
    encoding: str | None = None

    def __post_init__(self) -> None:
        if self.format is not None and self.format not in FORMATS:
            raise SettingsError(f"The format must be one of {', '.join(FORMATS)}, not {quoted(str(self.format))}.")
        if self.sheet is not None:
            object.__setattr__(self, "sheet", str(self.sheet))
        scheme = str(self.probabilities).strip().lower()
        if scheme in SCHEMES:
            object.__setattr__(self, "probabilities", scheme)
            return
        try:
            constant = float(scheme)
        except ValueError:
            constant = -1
        if not 0 <= constant <= 1:
            raise SettingsError(
                f"Probabilities must be one of {', '.join(SCHEMES)} or a number from 0 to 1, not {quoted(scheme)}."
            )
        object.__setattr__(self, "probabilities", constant)

    def corrections(self) -> dict[str, Any]:
        """The options that are not left to the file."""
        return {
            field.name: getattr(self, field.name)
            for field in fields(self)
            if getattr(self, field.name) != field.default
        }


@dataclass(frozen=True)
class Limits:
    unpacked_bytes: int = 16 * 2**30
    document_bytes: int = 2**30  # formats that are parsed whole
    nodes: int = 20_000_000
    edges: int = 500_000_000


UPLOAD_LIMITS = Limits(unpacked_bytes=2**29, document_bytes=2**28, nodes=5_000_000, edges=40_000_000)
MOST_LABEL_CHARACTERS = 1_000
MOST_LINE_CHARACTERS = 4_000_000
MOST_NESTING = 100
MOST_ARCHIVE_DEPTH = 3
MOST_EXPANSION = 200  # times the packed size, once past FREE_EXPANSION_BYTES
FREE_EXPANSION_BYTES = 2**26
