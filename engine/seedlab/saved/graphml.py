"""A graph, and who was activated when, as GraphML."""

import io
import re
from collections.abc import Sequence
from typing import Any

from seedlab.campaigns.rounds import Round
from seedlab.graph.graph import Graph


def _legal(value: Any) -> Any:
    illegal = "[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]"
    return re.sub(illegal, lambda found: repr(found[0])[1:-1], value) if isinstance(value, str) else value


def graphml_text(graph: Graph, rounds: Sequence[Round]) -> str:
    """For Gephi: each node's attributes and activation round (-1 for never), and each arc's probability."""
    import networkx as nx  # slow to import

    labels, written = [_legal(label) for label in graph.labels], nx.DiGraph()
    facts = [{"label": label, "round": -1, "seed": False, "activated_by": ""} for label in labels]
    for played in rounds:
        for at, (node, parent) in enumerate(zip(played.cascade.nodes, played.cascade.parents, strict=True)):
            by = labels[parent] if parent >= 0 else ""
            facts[node] |= {"round": played.number, "seed": at < played.seed_count, "activated_by": by}
        for node in played.declined:
            facts[node]["declined_in_round"] = played.number
    for node, label in enumerate(labels):
        row = graph.attributes.beside(facts[node], node)
        written.add_nodes_from([(label, {_legal(name): _legal(value) for name, value in row.items() if value != ""})])
    arcs = zip(graph.sources().tolist(), graph.targets.tolist(), graph.probabilities.tolist(), strict=True)
    written.add_weighted_edges_from(
        ((labels[tail], labels[head], chance) for tail, head, chance in arcs), "probability"
    )
    out = io.BytesIO()
    nx.write_graphml_xml(written, out, prettyprint=False, named_key_ids=True)
    return out.getvalue().decode()
