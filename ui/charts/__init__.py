"""Plotly figures. They take their background and text colours from the theme."""

from ui.charts.campaigns import (
    closing_bounds,
    degree_distribution,
    histograms,
    realization_spreads,
    spread_by_seed,
)
from ui.charts.frame import Figure, figure, label, show
from ui.charts.ranges import distribution, forecast, narrowing, planned_and_actual, predicted_against_real
from ui.charts.sweeps import against_eta, against_survey, marginal_spread, seeds_against_rounds

__all__ = [
    "Figure",
    "against_eta",
    "against_survey",
    "closing_bounds",
    "degree_distribution",
    "distribution",
    "figure",
    "forecast",
    "histograms",
    "label",
    "marginal_spread",
    "narrowing",
    "planned_and_actual",
    "predicted_against_real",
    "realization_spreads",
    "seeds_against_rounds",
    "show",
    "spread_by_seed",
]
