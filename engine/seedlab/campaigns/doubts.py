"""What is in doubt about a result's inputs, apart from the graph's own file."""

from collections.abc import Iterable

from seedlab.diffusion.brief import brief_of
from seedlab.diffusion.models import model_named
from seedlab.graph.graph import Graph
from seedlab.learning.fit import fit_of, fit_remarks
from seedlab.settings.campaign import Settings, short_title
from seedlab.settings.own_strategies import lists_among

_MANY = 10


def doubts_of(graph: Graph, settings: Settings, rivals: Iterable[str] = ()) -> list[str]:
    """How the audience, the groups and the lists among the strategies were read, and whether a fit suits the graph."""
    lists, fit = lists_among([settings.strategy, *rivals]), fit_of(settings)
    own = (f"{name}: {warning}" for name, one in lists.items() for warning in one.warnings)
    return [*brief_of(graph, settings).warnings, *own, *filter(None, [fit.unlike(graph) if fit else None])]


def remarks_of(graph: Graph, settings: Settings) -> list[str]:
    """What belongs beside any figure that rests on a past campaign's fit, a partial survey, or a model with needs."""
    return [*_on_the_survey(graph), *fit_remarks(graph, settings), *model_remarks(graph, settings)]


def model_remarks(graph: Graph, settings: Settings) -> list[str]:
    wrong = [
        f"The world's model is {short_title(world)}, while the strategy's is {short_title(settings.model)}."
        for world in {settings.true_model or settings.model} - {settings.model}
    ]
    return [*wrong, *model_named(settings.world_key).remarks(graph, settings.world_strength)]


def _on_the_survey(graph: Graph) -> list[str]:
    if not (graph.survey and graph.arc_count):
        return []
    remarks = [
        f"Only {graph.survey.count / graph.node_count:.0%} of the people were surveyed. The figures allow for the ties "
        "that were not seen, taking them to be like those that were."
    ]
    named = (graph.in_degrees() + graph.out_degrees())[~graph.survey.asked] // (2 - graph.directed)
    if named.all() and (named == 1).sum() >= _MANY:  # where many were named once, some were named by nobody
        remarks.append("Whoever was neither asked nor named is missing. Add a table of people that lists everyone.")
    return remarks
