"""The limits on what is read."""

from dataclasses import dataclass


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
