"""Many campaigns on shared realizations: grids, summaries and the optimum. Nothing here draws."""

from seedlab.experiments.comparison import Comparison
from seedlab.experiments.grid import Grid
from seedlab.experiments.inert_csv import csv_text
from seedlab.experiments.optimum import Gap, Optimum, solve
from seedlab.experiments.paper import PAPER_EXPERIMENT, PAPER_REALIZATIONS
from seedlab.experiments.ranking import Ranking, rankings
from seedlab.experiments.summary import Difference, Mean, Series, brief_remarks, differences, pair, range_sentence
from seedlab.experiments.summary_table import MEASURE_TITLES, Cell, summary_table, without_interval
from seedlab.experiments.weaker import Weaker, if_weaker, optimum_if_weaker

__all__ = [
    "MEASURE_TITLES",
    "PAPER_EXPERIMENT",
    "PAPER_REALIZATIONS",
    "Cell",
    "Comparison",
    "Difference",
    "Gap",
    "Grid",
    "Mean",
    "Optimum",
    "Ranking",
    "Series",
    "Weaker",
    "brief_remarks",
    "csv_text",
    "differences",
    "if_weaker",
    "optimum_if_weaker",
    "pair",
    "range_sentence",
    "rankings",
    "solve",
    "summary_table",
    "without_interval",
]
