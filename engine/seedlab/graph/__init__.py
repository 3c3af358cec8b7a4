"""The immutable graph, its labels and attributes, generators and positions. Nothing here knows a model."""

from seedlab.graph.components import components, describe
from seedlab.graph.generators import KINDS, generate
from seedlab.graph.graph import Graph
from seedlab.graph.name_matching import Matches, containing, find_nodes, near_matches, spelt_like
from seedlab.graph.positions import ASPECT, lay_out, lay_out_cascade, tangle

__all__ = [
    "ASPECT",
    "KINDS",
    "Graph",
    "Matches",
    "components",
    "containing",
    "describe",
    "find_nodes",
    "generate",
    "lay_out",
    "lay_out_cascade",
    "near_matches",
    "spelt_like",
    "tangle",
]
