"""Any saved work as a file for another program."""

import json
from pathlib import Path

from seedlab.errors import SettingsError
from seedlab.experiments.comparison import Comparison
from seedlab.experiments.inert_csv import csv_text
from seedlab.saved.activations import activation_rows, graphml_text
from seedlab.saved.database import refuse_existing
from seedlab.saved.writing import Work


def form_of(path: Path) -> str:
    """Of a file that is about to be written. One that holds anything is never replaced: it could be the graph."""
    refuse_existing(path)
    form = path.suffix.lower()[1:]
    if form not in ("seedlab", "csv", "json", "graphml"):
        raise SettingsError("The file's name must end in .seedlab, .csv, .json or .graphml.")
    return form


def export_bytes(work: Work, form: str) -> bytes:
    if form == "json":
        return json.dumps({"graph": work.graph.name, "notes": work.graph.notes, **work.to_dict()}, indent=1).encode()
    if form == "csv":  # the byte-order mark tells Excel that it is UTF-8
        text = work.to_csv() if isinstance(work, Comparison) else csv_text(activation_rows(work.rounds))
        return text.encode("utf-8-sig", "replace")
    if isinstance(work, Comparison):
        raise SettingsError("GraphML shows one campaign's activations, and a sweep has many. Export it as CSV or JSON.")
    return graphml_text(work.graph, work.rounds).encode()
