"""`.seedlab` files and exports. docs/saved-work.md gives the schema."""

from seedlab.saved.cover import Cover
from seedlab.saved.database import MAGIC
from seedlab.saved.exports import csv_bytes, export_bytes
from seedlab.saved.reading import Saved, reopen_saved, reopen_work
from seedlab.saved.updating import add_outcomes, read_cover, rewrite, update_cover
from seedlab.saved.writing import Result, Work, graph_of, settings_in, size_bound, strategies_of, to_bytes, to_file

__all__ = [
    "MAGIC",
    "Cover",
    "Result",
    "Saved",
    "Work",
    "add_outcomes",
    "csv_bytes",
    "export_bytes",
    "graph_of",
    "read_cover",
    "reopen_saved",
    "reopen_work",
    "rewrite",
    "settings_in",
    "size_bound",
    "strategies_of",
    "to_bytes",
    "to_file",
    "update_cover",
]
