"""A graph's components, and its shape in numbers."""

from typing import Any

import numpy as np

from seedlab.graph.graph import Graph
from seedlab.kernels.csr import weak_components
from seedlab.runtime.arrays import Array


def components(graph: Graph) -> Array:
    """For each node, the lowest-numbered node of its weakly connected component."""
    return weak_components(graph.starts, graph.targets)


def describe(graph: Graph) -> dict[str, Any]:
    sizes = np.bincount(components(graph))
    return {
        "name": graph.name,
        "nodes": graph.node_count,
        "arcs": graph.arc_count,
        "directed": graph.directed,
        "components": int(np.count_nonzero(sizes)),
        "largest_component": int(sizes.max()),
        **({"surveyed": graph.survey.count} if graph.survey else {}),
        "attributes": list(graph.attributes),
        "notes": list(graph.notes),
        "warnings": list(graph.warnings),
    }
