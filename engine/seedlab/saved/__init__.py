"""`.seedlab` files and exports. docs/saved-work.md gives the schema."""

from seedlab.saved.database import MAGIC
from seedlab.saved.exports import export_bytes
from seedlab.saved.reading import reopen_work
from seedlab.saved.writing import Result, Work, graph_of, to_bytes

__all__ = ["MAGIC", "Result", "Work", "export_bytes", "graph_of", "reopen_work", "to_bytes"]
