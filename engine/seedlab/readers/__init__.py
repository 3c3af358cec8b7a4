"""Bytes or Python objects → a Graph, with notes on all that was assumed. Nothing here guesses silently."""

from seedlab.readers.limits import UPLOAD_LIMITS
from seedlab.readers.loading import read_source
from seedlab.readers.reading import Mend, Preview, Reading
from seedlab.readers.tables.name_lists import read_names
from seedlab.readers.tables.rows import DELIMITERS
from seedlab.readers.unpacking.source import Source

__all__ = ["DELIMITERS", "UPLOAD_LIMITS", "Mend", "Preview", "Reading", "Source", "read_names", "read_source"]
