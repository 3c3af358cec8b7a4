"""`.seedlab` files and exports. docs/saved-work.md gives the schema."""

from seedlab.saved.activations import activation_rows
from seedlab.saved.database import MAGIC
from seedlab.saved.exports import export_bytes
from seedlab.saved.reading import reopen_work
from seedlab.saved.writing import Work, to_bytes

__all__ = ["MAGIC", "Work", "activation_rows", "export_bytes", "reopen_work", "to_bytes"]
