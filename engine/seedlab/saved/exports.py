"""Any saved work as a file for another program."""

import json
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from seedlab.campaigns.live import LiveCampaign
from seedlab.campaigns.people_rows import activation_rows, live_rows
from seedlab.errors import SettingsError
from seedlab.experiments.comparison import Comparison
from seedlab.experiments.inert_csv import csv_text
from seedlab.graph.graph import Graph
from seedlab.learning.fit import Fit
from seedlab.plans.plan import Plan
from seedlab.saved.database import refuse_existing
from seedlab.saved.graphml import graphml_text
from seedlab.saved.writing import Work, graph_of


def form_of(path: Path) -> str:
    """Of a file that is about to be written. One that holds anything is never replaced: it could be the graph."""
    refuse_existing(path)
    form = path.suffix.lower()[1:]
    if form not in ("seedlab", "html", "csv", "json", "graphml"):
        raise SettingsError("The file's name must end in .seedlab, .html, .csv, .json or .graphml.")
    return form


def _json_text(work: Work) -> str:
    if isinstance(work, Fit):
        return json.dumps(work.to_dict(), indent=1)
    graph = graph_of(work)
    about = {"graph": graph.name, "notes": graph.notes, "warnings": graph.warnings}
    people = {"people": graph.people()} if graph.attributes else {}
    own = {} if isinstance(work, Graph) else work.to_dict() | {"warnings": [*graph.warnings, *work.warnings]}
    return json.dumps({**about, **own, **people}, indent=1)


def _csv_text(work: Work) -> str:
    if isinstance(work, Comparison):
        return work.to_csv()
    if isinstance(work, Fit):
        return csv_text(work.rows())
    if isinstance(work, LiveCampaign):
        return csv_text(live_rows(work.graph, work.record))
    return csv_text(work.people() if isinstance(work, Graph | Plan) else activation_rows(work.graph, work.rounds))


def _for_spreadsheets(text: str) -> bytes:
    """The byte-order mark tells Excel that it is UTF-8."""
    return text.encode("utf-8-sig", "replace")


def csv_bytes(rows: Sequence[dict[str, Any]]) -> bytes:
    return _for_spreadsheets(csv_text(rows))


def export_bytes(work: Work, form: str) -> bytes:
    if form == "json":
        return _json_text(work).encode()
    if form == "csv":
        return _for_spreadsheets(_csv_text(work))
    if isinstance(work, Comparison | Plan | Fit):
        kind = "sweep" if isinstance(work, Comparison) else type(work).__name__.lower()
        raise SettingsError(
            f"GraphML shows one campaign's activations, and a {kind} has many. Export it as CSV or JSON."
        )
    return graphml_text(graph_of(work), () if isinstance(work, Graph) else work.rounds).encode()
