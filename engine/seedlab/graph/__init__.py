"""The immutable graph, its labels, generators and positions. Nothing here knows a model."""

from seedlab.graph.components import describe
from seedlab.graph.generators import KINDS, generate
from seedlab.graph.graph import Graph
from seedlab.graph.name_matching import find_nodes, near_matches
from seedlab.graph.positions import ASPECT, lay_out, lay_out_cascade

__all__ = [
    "ASPECT",
    "KINDS",
    "Graph",
    "describe",
    "find_nodes",
    "generate",
    "lay_out",
    "lay_out_cascade",
    "near_matches",
]
