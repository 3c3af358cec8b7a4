"""Who was activated when, as rows and as GraphML."""

import io
import re
from collections.abc import Sequence
from typing import Any

from seedlab.campaigns.campaign import Round
from seedlab.graph.graph import Graph


def activation_rows(rounds: Sequence[Round]) -> list[dict[str, Any]]:
    """One row for each activated node."""
    return [
        {
            "node": played.labels[node],
            "round": played.number,
            "seed": at < played.seed_count,
            "hop": hop,
            "activated_by": played.labels[parent] if parent >= 0 else "",
        }
        for played in rounds
        for at, (node, hop, parent) in enumerate(
            zip(
                played.cascade.nodes.tolist(),
                played.cascade.hops.tolist(),
                played.cascade.parents.tolist(),
                strict=True,
            )
        )
    ]


def graphml_text(graph: Graph, rounds: Sequence[Round]) -> str:
    """For Gephi: each node's activation round (-1 for never), and each arc's probability."""
    import networkx as nx  # slow to import

    def legal(label: str) -> str:
        return re.sub("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]", lambda found: repr(found[0])[1:-1], label)

    labels, written = [legal(label) for label in graph.labels], nx.DiGraph()
    written.add_nodes_from((label, {"label": label, "round": -1, "seed": False}) for label in labels)
    for row in activation_rows(rounds):
        written.add_node(
            legal(row["node"]), round=row["round"], seed=row["seed"], activated_by=legal(row["activated_by"])
        )
    arcs = zip(graph.sources().tolist(), graph.targets.tolist(), graph.probabilities.tolist(), strict=True)
    written.add_weighted_edges_from(
        ((labels[tail], labels[head], chance) for tail, head, chance in arcs), "probability"
    )
    out = io.BytesIO()
    nx.write_graphml_xml(written, out, prettyprint=False, named_key_ids=True)
    return out.getvalue().decode()
