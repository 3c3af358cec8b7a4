# Written by `make stub` from the declarations in settings/. Do not edit it.
from collections.abc import Callable, Iterable, Sequence
from os import PathLike
from threading import Event
from typing import Any

from seedlab.campaigns.advice import Advice
from seedlab.campaigns.campaign import Campaign
from seedlab.campaigns.live import LiveCampaign
from seedlab.campaigns.rounds import Round
from seedlab.campaigns.scoring import Score
from seedlab.errors import Cancelled, GraphError, SeedlabError, SettingsError
from seedlab.experiments.comparison import Comparison
from seedlab.experiments.optimum import Optimum
from seedlab.graph.graph import Graph
from seedlab.learning.fit import Fit
from seedlab.plans.interviews import Interviews
from seedlab.plans.plan import Plan
from seedlab.runtime import Progress
from seedlab.strategies.own_function import Observed
from seedlab.version import __version__

__all__ = [
    "Advice",
    "Campaign",
    "Cancelled",
    "Comparison",
    "Fit",
    "Graph",
    "GraphError",
    "Interviews",
    "LiveCampaign",
    "Observed",
    "Optimum",
    "Plan",
    "Round",
    "Score",
    "SeedlabError",
    "SettingsError",
    "__version__",
    "compare",
    "exact",
    "fit",
    "go_live",
    "info",
    "interview",
    "load",
    "next_seeds",
    "plan",
    "reopen",
    "run",
    "save",
    "score",
    "start",
]

def compare(
    graph: Any,
    eta: int | str | Iterable[int | str] | None = None,
    *,
    out: str | PathLike[str] | None = None,
    scheduler: str | None = None,
    progress: Callable[[Progress], None] | bool | None = None,
    cancel: Event | None = None,
    model: str | Iterable[str] = "ic",
    needs: int | str | None = None,
    epsilon: float | str | Iterable[float] = 0.5,
    batch: int | str | Iterable[int] = 1,
    rng_seed: int = 0,
    strength: float = 1.0,
    true_strength: float | str | Iterable[float | None] | None = None,
    true_model: str | None = None,
    survey: float | str | Iterable[float | None] | None = None,
    cost: str | None = None,
    accept: str | float | None = None,
    audience: str | None = None,
    group: str | None = None,
    each_group: bool = False,
    rounds: int | str | Iterable[int | None] | None = None,
    confidence: float = 0.95,
    budget: str | float | None = None,
    outside: float | None = None,
    learned: Any = None,
    wins_over: float | None = None,
    strategies: str | Iterable[Any] | Callable[..., Any] | Iterable[str | Iterable[Any] | Callable[..., Any]] = (
        "asti",
        "adaptim",
        "ateuc",
    ),
    realizations: int = 20,
    threads: int | None = None,
    people: Any = None,
    surveyed: Any = None,
    answers: Any = None,
    directed: bool | None = None,
    undirected: bool | None = None,
    reverse: bool = False,
    probabilities: str | float = "auto",
    rescale: bool = False,
    format: str | None = None,
    sheet: str | int | None = None,
    header: bool | None = None,
    no_header: bool | None = None,
    source_column: str | int | None = None,
    target_column: str | int | Sequence[str | int] | None = None,
    weight_column: str | int | None = None,
    within: str | int | None = None,
    missing: str | int | Sequence[str | int] | None = None,
    split: str | None = None,
    all_ties: bool = False,
    delimiter: str | None = None,
    encoding: str | None = None,
) -> Comparison:
    """Run every combination of the settings on the same realizations. The first strategy is the baseline.

    `out` names a .seedlab file that takes each run as it finishes; the same call resumes it. `scheduler` is the
    address of a Dask scheduler.

    Keywords:
      model: How influence spreads.
      needs: Under complex contagion: a count, a percentage of one's friends, or a column. By default 2.
      epsilon: 0.01 to 0.99. Smaller is surer, and slower.
      batch: Seeds chosen in each round.
      rng_seed: The same number gives the same results.
      strength: Every probability times this. 0.5 makes each tie half as persuasive.
      true_strength: The world's strength, if it is not the one that the strategies believe.
      true_model: The world's model, if it is not the one that the strategies believe.
      survey: The strategies see only a survey of this share of the people, such as 20%.
      cost: The column with what it costs to approach each person, whether or not they accept.
      accept: A number from 0 to 1, or the column that has each person's.
      audience: Only these count toward the target, as in team=red,blue. Anyone may be seeded.
      group: The column of groups, such as villages. Results are given for each, and learning lets them differ.
      each_group: Meet the target in every group.
      rounds: The most rounds. Batch sizes are then chosen for you; one round is a fixed plan.
      confidence: The chance of meeting the target by the deadline.
      budget: The most to spend. Without a target, reach as many as possible.
      outside: The share of those not approached who adopt by themselves during the campaign, from 0 to 1.
      learned: A fit of a past campaign, or its file. It gives the strength, the chance of a yes and the outside
        share.
      wins_over: The strength in people's terms: how many others a typical adopter wins over.
      strategies: The first is the baseline.
      realizations: Rolls of the dice, shared by all.
      threads: By default every core, up to 16. It changes no result.

    Reading the graph:
      people: A table with a row for each person: a label, then attributes.
      surveyed: Who was asked for their ties, if not everybody: a list, column:NAME, or respondents.
      answers: A filled interview sheet, to add to the survey.
      directed: Each edge is one arc; undirected, it is two.
      undirected: The opposite of `directed`.
      reverse: Turn every arc round.
      probabilities: wc, file, scaled, trivalency, or a number such as 0.1.
      rescale: Scale in-weights that sum past 1 down to 1.
      format: edges, matrix, lists, mtx, gml, graphml, gexf, pajek, json, dl, gdf, sif, metis.
      sheet: A workbook's sheet, a packed file, or one of several relations.
      header: Whether the first row is a header.
      no_header: The opposite of `header`.
      source_column: A name, or a number from 1.
      target_column: A name or a number, or several with commas between them.
      weight_column: A name, or a number from 1.
      within: A column such as the school or the village.
      missing: The cells that stand for nobody, such as NA,99999; or none, if all are names.
      split: What stands between several targets in one cell, such as ; or none.
      all_ties: Keep ties whose value is 0 or negative.
      delimiter: comma, semicolon, tab, space, bar, or a character.
      encoding: Such as utf-8 or cp1251.
    """

def exact(
    graph: Any,
    eta: int | str,
    *,
    model: str = "ic",
    needs: int | str | None = None,
    epsilon: float = 0.5,
    batch: int = 1,
    rng_seed: int = 0,
    strength: float = 1.0,
    cost: str | None = None,
    accept: str | float | None = None,
    audience: str | None = None,
    group: str | None = None,
    each_group: bool = False,
    rounds: int | None = None,
    confidence: float = 0.95,
    budget: str | float | None = None,
    wins_over: float | None = None,
    strategies: str | Iterable[Any] | Callable[..., Any] | Iterable[str | Iterable[Any] | Callable[..., Any]] = (),
    threads: int | None = None,
    people: Any = None,
    surveyed: Any = None,
    answers: Any = None,
    directed: bool | None = None,
    undirected: bool | None = None,
    reverse: bool = False,
    probabilities: str | float = "auto",
    rescale: bool = False,
    format: str | None = None,
    sheet: str | int | None = None,
    header: bool | None = None,
    no_header: bool | None = None,
    source_column: str | int | None = None,
    target_column: str | int | Sequence[str | int] | None = None,
    weight_column: str | int | None = None,
    within: str | int | None = None,
    missing: str | int | Sequence[str | int] | None = None,
    split: str | None = None,
    all_ties: bool = False,
    delimiter: str | None = None,
    encoding: str | None = None,
) -> Optimum:
    """The fewest seeds that any adaptive strategy can expect on a tiny graph, and how far `strategies` are from it.

    >>> exact(b"a b 0.5\\nb c 0.5", eta=3).expected_seeds
    2.0

    Keywords:
      model: How influence spreads.
      needs: Under complex contagion: a count, a percentage of one's friends, or a column. By default 2.
      epsilon: 0.01 to 0.99. Smaller is surer, and slower.
      batch: Seeds chosen in each round.
      rng_seed: The same number gives the same results.
      strength: Every probability times this. 0.5 makes each tie half as persuasive.
      cost: The column with what it costs to approach each person, whether or not they accept.
      accept: A number from 0 to 1, or the column that has each person's.
      audience: Only these count toward the target, as in team=red,blue. Anyone may be seeded.
      group: The column of groups, such as villages. Results are given for each, and learning lets them differ.
      each_group: Meet the target in every group.
      rounds: The most rounds. Batch sizes are then chosen for you; one round is a fixed plan.
      confidence: The chance of meeting the target by the deadline.
      budget: The most to spend. Without a target, reach as many as possible.
      wins_over: The strength in people's terms: how many others a typical adopter wins over.
      strategies: Also show how far these are from it.
      threads: By default every core, up to 16. It changes no result.

    Reading the graph:
      people: A table with a row for each person: a label, then attributes.
      surveyed: Who was asked for their ties, if not everybody: a list, column:NAME, or respondents.
      answers: A filled interview sheet, to add to the survey.
      directed: Each edge is one arc; undirected, it is two.
      undirected: The opposite of `directed`.
      reverse: Turn every arc round.
      probabilities: wc, file, scaled, trivalency, or a number such as 0.1.
      rescale: Scale in-weights that sum past 1 down to 1.
      format: edges, matrix, lists, mtx, gml, graphml, gexf, pajek, json, dl, gdf, sif, metis.
      sheet: A workbook's sheet, a packed file, or one of several relations.
      header: Whether the first row is a header.
      no_header: The opposite of `header`.
      source_column: A name, or a number from 1.
      target_column: A name or a number, or several with commas between them.
      weight_column: A name, or a number from 1.
      within: A column such as the school or the village.
      missing: The cells that stand for nobody, such as NA,99999; or none, if all are names.
      split: What stands between several targets in one cell, such as ; or none.
      all_ties: Keep ties whose value is 0 or negative.
      delimiter: comma, semicolon, tab, space, bar, or a character.
      encoding: Such as utf-8 or cp1251.
    """

def fit(
    graph: Any,
    *,
    seeded: str | PathLike[str] | Any = None,
    active: str | PathLike[str] | Any = None,
    out: str | PathLike[str] | None = None,
    progress: Callable[[Progress], None] | bool | None = None,
    cancel: Event | None = None,
    model: str = "ic",
    needs: int | str | None = None,
    rng_seed: int = 0,
    group: str | None = None,
    dates: str | None = None,
    check: bool = True,
    no_check: bool = True,
    threads: int | None = None,
    people: Any = None,
    surveyed: Any = None,
    answers: Any = None,
    directed: bool | None = None,
    undirected: bool | None = None,
    reverse: bool = False,
    probabilities: str | float = "auto",
    rescale: bool = False,
    format: str | None = None,
    sheet: str | int | None = None,
    header: bool | None = None,
    no_header: bool | None = None,
    source_column: str | int | None = None,
    target_column: str | int | Sequence[str | int] | None = None,
    weight_column: str | int | None = None,
    within: str | int | None = None,
    missing: str | int | Sequence[str | int] | None = None,
    split: str | None = None,
    all_ties: bool = False,
    delimiter: str | None = None,
    encoding: str | None = None,
) -> Fit:
    """The strength, the outside share and the chance of a yes, from who was approached and who adopted in the end.

    With `dates`, those who have one are the `active` by default. `out` names a file to save the fit in.

    >>> fans = "".join(f"star fan{number}\\n" for number in range(100)).encode()
    >>> fit(fans, seeded=["star"], active=["star"]).strength.high < 0.1
    True

    Keywords:
      model: How influence spreads.
      needs: Under complex contagion: a count, a percentage of one's friends, or a column. By default 2.
      rng_seed: The same number gives the same results.
      group: The column of groups, such as villages. Results are given for each, and learning lets them differ.
      dates: The column with each adopter's date, or a number such as a round.
      check: Predict groups that it has not seen, and fit a shuffled copy. It takes six more fits.
      no_check: The opposite of `check`.
      threads: By default every core, up to 16. It changes no result.

    Reading the graph:
      people: A table with a row for each person: a label, then attributes.
      surveyed: Who was asked for their ties, if not everybody: a list, column:NAME, or respondents.
      answers: A filled interview sheet, to add to the survey.
      directed: Each edge is one arc; undirected, it is two.
      undirected: The opposite of `directed`.
      reverse: Turn every arc round.
      probabilities: wc, file, scaled, trivalency, or a number such as 0.1.
      rescale: Scale in-weights that sum past 1 down to 1.
      format: edges, matrix, lists, mtx, gml, graphml, gexf, pajek, json, dl, gdf, sif, metis.
      sheet: A workbook's sheet, a packed file, or one of several relations.
      header: Whether the first row is a header.
      no_header: The opposite of `header`.
      source_column: A name, or a number from 1.
      target_column: A name or a number, or several with commas between them.
      weight_column: A name, or a number from 1.
      within: A column such as the school or the village.
      missing: The cells that stand for nobody, such as NA,99999; or none, if all are names.
      split: What stands between several targets in one cell, such as ; or none.
      all_ties: Keep ties whose value is 0 or negative.
      delimiter: comma, semicolon, tab, space, bar, or a character.
      encoding: Such as utf-8 or cp1251.
    """

def go_live(
    graph: Any,
    eta: int | str | None = None,
    *,
    active: str | PathLike[str] | Any = None,
    exclude: str | PathLike[str] | Any = None,
    seeded: str | PathLike[str] | Any = None,
    elapsed: int | None = None,
    model: str = "ic",
    needs: int | str | None = None,
    epsilon: float = 0.5,
    batch: int = 1,
    rng_seed: int = 0,
    strength: float = 1.0,
    learn: bool = True,
    no_learn: bool = True,
    cost: str | None = None,
    accept: str | float | None = None,
    audience: str | None = None,
    group: str | None = None,
    each_group: bool = False,
    rounds: int | None = None,
    confidence: float = 0.95,
    budget: str | float | None = None,
    outside: float | None = None,
    learned: Any = None,
    wins_over: float | None = None,
    strategy: str | Iterable[Any] | Callable[..., Any] = "asti-plus",
    threads: int | None = None,
    people: Any = None,
    surveyed: Any = None,
    answers: Any = None,
    directed: bool | None = None,
    undirected: bool | None = None,
    reverse: bool = False,
    probabilities: str | float = "auto",
    rescale: bool = False,
    format: str | None = None,
    sheet: str | int | None = None,
    header: bool | None = None,
    no_header: bool | None = None,
    source_column: str | int | None = None,
    target_column: str | int | Sequence[str | int] | None = None,
    weight_column: str | int | None = None,
    within: str | int | None = None,
    missing: str | int | Sequence[str | int] | None = None,
    split: str | None = None,
    all_ties: bool = False,
    delimiter: str | None = None,
    encoding: str | None = None,
) -> LiveCampaign:
    """A campaign in the real world. `active` and `exclude` are labels, or the path of a file that lists them.

    `seeded` are all who have been approached so far. With it, the campaign learns from who is `active` by now.
    `elapsed` is the number of rounds which that took.

    >>> live = go_live(b"a b\\nb c\\nd e", eta=4)
    >>> live.advise().seeds
    ('a',)
    >>> live.report(seeded=["a"], adopted=["b"])
    []
    >>> live.advise().seeds
    ('d',)

    Keywords:
      model: How influence spreads.
      needs: Under complex contagion: a count, a percentage of one's friends, or a column. By default 2.
      epsilon: 0.01 to 0.99. Smaller is surer, and slower.
      batch: Seeds chosen in each round.
      rng_seed: The same number gives the same results.
      strength: Every probability times this. 0.5 makes each tie half as persuasive.
      learn: Advise and forecast by the strength, outside adoption and refusals that were seen.
      no_learn: The opposite of `learn`.
      cost: The column with what it costs to approach each person, whether or not they accept.
      accept: A number from 0 to 1, or the column that has each person's.
      audience: Only these count toward the target, as in team=red,blue. Anyone may be seeded.
      group: The column of groups, such as villages. Results are given for each, and learning lets them differ.
      each_group: Meet the target in every group.
      rounds: The most rounds. Batch sizes are then chosen for you; one round is a fixed plan.
      confidence: The chance of meeting the target by the deadline.
      budget: The most to spend. Without a target, reach as many as possible.
      outside: The share of those not approached who adopt by themselves during the campaign, from 0 to 1.
      learned: A fit of a past campaign, or its file. It gives the strength, the chance of a yes and the outside
        share.
      wins_over: The strength in people's terms: how many others a typical adopter wins over.
      strategy: An adaptive one; under complex contagion, lookahead by default.
      threads: By default every core, up to 16. It changes no result.

    Reading the graph:
      people: A table with a row for each person: a label, then attributes.
      surveyed: Who was asked for their ties, if not everybody: a list, column:NAME, or respondents.
      answers: A filled interview sheet, to add to the survey.
      directed: Each edge is one arc; undirected, it is two.
      undirected: The opposite of `directed`.
      reverse: Turn every arc round.
      probabilities: wc, file, scaled, trivalency, or a number such as 0.1.
      rescale: Scale in-weights that sum past 1 down to 1.
      format: edges, matrix, lists, mtx, gml, graphml, gexf, pajek, json, dl, gdf, sif, metis.
      sheet: A workbook's sheet, a packed file, or one of several relations.
      header: Whether the first row is a header.
      no_header: The opposite of `header`.
      source_column: A name, or a number from 1.
      target_column: A name or a number, or several with commas between them.
      weight_column: A name, or a number from 1.
      within: A column such as the school or the village.
      missing: The cells that stand for nobody, such as NA,99999; or none, if all are names.
      split: What stands between several targets in one cell, such as ; or none.
      all_ties: Keep ties whose value is 0 or negative.
      delimiter: comma, semicolon, tab, space, bar, or a character.
      encoding: Such as utf-8 or cp1251.
    """

def info(
    graph: Any,
    *,
    people: Any = None,
    surveyed: Any = None,
    answers: Any = None,
    directed: bool | None = None,
    undirected: bool | None = None,
    reverse: bool = False,
    probabilities: str | float = "auto",
    rescale: bool = False,
    format: str | None = None,
    sheet: str | int | None = None,
    header: bool | None = None,
    no_header: bool | None = None,
    source_column: str | int | None = None,
    target_column: str | int | Sequence[str | int] | None = None,
    weight_column: str | int | None = None,
    within: str | int | None = None,
    missing: str | int | Sequence[str | int] | None = None,
    split: str | None = None,
    all_ties: bool = False,
    delimiter: str | None = None,
    encoding: str | None = None,
) -> dict[str, Any]:
    """Size, direction, components, and the notes from reading.

    Reading the graph:
      people: A table with a row for each person: a label, then attributes.
      surveyed: Who was asked for their ties, if not everybody: a list, column:NAME, or respondents.
      answers: A filled interview sheet, to add to the survey.
      directed: Each edge is one arc; undirected, it is two.
      undirected: The opposite of `directed`.
      reverse: Turn every arc round.
      probabilities: wc, file, scaled, trivalency, or a number such as 0.1.
      rescale: Scale in-weights that sum past 1 down to 1.
      format: edges, matrix, lists, mtx, gml, graphml, gexf, pajek, json, dl, gdf, sif, metis.
      sheet: A workbook's sheet, a packed file, or one of several relations.
      header: Whether the first row is a header.
      no_header: The opposite of `header`.
      source_column: A name, or a number from 1.
      target_column: A name or a number, or several with commas between them.
      weight_column: A name, or a number from 1.
      within: A column such as the school or the village.
      missing: The cells that stand for nobody, such as NA,99999; or none, if all are names.
      split: What stands between several targets in one cell, such as ; or none.
      all_ties: Keep ties whose value is 0 or negative.
      delimiter: comma, semicolon, tab, space, bar, or a character.
      encoding: Such as utf-8 or cp1251.
    """

def interview(
    graph: Any,
    eta: int | str | None = None,
    *,
    progress: Callable[[Progress], None] | bool | None = None,
    cancel: Event | None = None,
    model: str = "ic",
    needs: int | str | None = None,
    epsilon: float = 0.5,
    rng_seed: int = 0,
    strength: float = 1.0,
    cost: str | None = None,
    accept: str | float | None = None,
    audience: str | None = None,
    group: str | None = None,
    each_group: bool = False,
    budget: str | float | None = None,
    outside: float | None = None,
    learned: Any = None,
    wins_over: float | None = None,
    count: int = 100,
    threads: int | None = None,
    people: Any = None,
    surveyed: Any = None,
    answers: Any = None,
    directed: bool | None = None,
    undirected: bool | None = None,
    reverse: bool = False,
    probabilities: str | float = "auto",
    rescale: bool = False,
    format: str | None = None,
    sheet: str | int | None = None,
    header: bool | None = None,
    no_header: bool | None = None,
    source_column: str | int | None = None,
    target_column: str | int | Sequence[str | int] | None = None,
    weight_column: str | int | None = None,
    within: str | int | None = None,
    missing: str | int | Sequence[str | int] | None = None,
    split: str | None = None,
    all_ties: bool = False,
    delimiter: str | None = None,
    encoding: str | None = None,
) -> Interviews:
    """Whom to ask for their ties next. Before the first interviews, `graph` may be a bare list of people.

    What the interviews are worth is judged by the target and the brief; by default, by reaching 10%.

    >>> len(interview(["Ann", "Bo", "Cy"], count=2).people)
    2

    Keywords:
      model: How influence spreads.
      needs: Under complex contagion: a count, a percentage of one's friends, or a column. By default 2.
      epsilon: 0.01 to 0.99. Smaller is surer, and slower.
      rng_seed: The same number gives the same results.
      strength: Every probability times this. 0.5 makes each tie half as persuasive.
      cost: The column with what it costs to approach each person, whether or not they accept.
      accept: A number from 0 to 1, or the column that has each person's.
      audience: Only these count toward the target, as in team=red,blue. Anyone may be seeded.
      group: The column of groups, such as villages. Results are given for each, and learning lets them differ.
      each_group: Meet the target in every group.
      budget: The most to spend. Without a target, reach as many as possible.
      outside: The share of those not approached who adopt by themselves during the campaign, from 0 to 1.
      learned: A fit of a past campaign, or its file. It gives the strength, the chance of a yes and the outside
        share.
      wins_over: The strength in people's terms: how many others a typical adopter wins over.
      count: How many people to ask next.
      threads: By default every core, up to 16. It changes no result.

    Reading the graph:
      people: A table with a row for each person: a label, then attributes.
      surveyed: Who was asked for their ties, if not everybody: a list, column:NAME, or respondents.
      answers: A filled interview sheet, to add to the survey.
      directed: Each edge is one arc; undirected, it is two.
      undirected: The opposite of `directed`.
      reverse: Turn every arc round.
      probabilities: wc, file, scaled, trivalency, or a number such as 0.1.
      rescale: Scale in-weights that sum past 1 down to 1.
      format: edges, matrix, lists, mtx, gml, graphml, gexf, pajek, json, dl, gdf, sif, metis.
      sheet: A workbook's sheet, a packed file, or one of several relations.
      header: Whether the first row is a header.
      no_header: The opposite of `header`.
      source_column: A name, or a number from 1.
      target_column: A name or a number, or several with commas between them.
      weight_column: A name, or a number from 1.
      within: A column such as the school or the village.
      missing: The cells that stand for nobody, such as NA,99999; or none, if all are names.
      split: What stands between several targets in one cell, such as ; or none.
      all_ties: Keep ties whose value is 0 or negative.
      delimiter: comma, semicolon, tab, space, bar, or a character.
      encoding: Such as utf-8 or cp1251.
    """

def load(
    graph: Any,
    *,
    people: Any = None,
    surveyed: Any = None,
    answers: Any = None,
    directed: bool | None = None,
    undirected: bool | None = None,
    reverse: bool = False,
    probabilities: str | float = "auto",
    rescale: bool = False,
    format: str | None = None,
    sheet: str | int | None = None,
    header: bool | None = None,
    no_header: bool | None = None,
    source_column: str | int | None = None,
    target_column: str | int | Sequence[str | int] | None = None,
    weight_column: str | int | None = None,
    within: str | int | None = None,
    missing: str | int | Sequence[str | int] | None = None,
    split: str | None = None,
    all_ties: bool = False,
    delimiter: str | None = None,
    encoding: str | None = None,
) -> Graph:
    """Read a graph from a file or a sample such as "karate", or from networkx, igraph, a DataFrame, pairs or a matrix.

    Its `notes` say what was assumed, and its `warnings` what is in doubt.

    >>> load(b"a b\\nb c", undirected=True)
    <Graph 'text': 3 nodes, 4 arcs>

    Reading the graph:
      people: A table with a row for each person: a label, then attributes.
      surveyed: Who was asked for their ties, if not everybody: a list, column:NAME, or respondents.
      answers: A filled interview sheet, to add to the survey.
      directed: Each edge is one arc; undirected, it is two.
      undirected: The opposite of `directed`.
      reverse: Turn every arc round.
      probabilities: wc, file, scaled, trivalency, or a number such as 0.1.
      rescale: Scale in-weights that sum past 1 down to 1.
      format: edges, matrix, lists, mtx, gml, graphml, gexf, pajek, json, dl, gdf, sif, metis.
      sheet: A workbook's sheet, a packed file, or one of several relations.
      header: Whether the first row is a header.
      no_header: The opposite of `header`.
      source_column: A name, or a number from 1.
      target_column: A name or a number, or several with commas between them.
      weight_column: A name, or a number from 1.
      within: A column such as the school or the village.
      missing: The cells that stand for nobody, such as NA,99999; or none, if all are names.
      split: What stands between several targets in one cell, such as ; or none.
      all_ties: Keep ties whose value is 0 or negative.
      delimiter: comma, semicolon, tab, space, bar, or a character.
      encoding: Such as utf-8 or cp1251.
    """

def next_seeds(
    graph: Any,
    eta: int | str | None = None,
    *,
    active: str | PathLike[str] | Any = None,
    exclude: str | PathLike[str] | Any = None,
    seeded: str | PathLike[str] | Any = None,
    elapsed: int | None = None,
    progress: Callable[[Progress], None] | bool | None = None,
    cancel: Event | None = None,
    model: str = "ic",
    needs: int | str | None = None,
    epsilon: float = 0.5,
    batch: int = 1,
    rng_seed: int = 0,
    strength: float = 1.0,
    learn: bool = True,
    no_learn: bool = True,
    cost: str | None = None,
    accept: str | float | None = None,
    audience: str | None = None,
    group: str | None = None,
    each_group: bool = False,
    rounds: int | None = None,
    confidence: float = 0.95,
    budget: str | float | None = None,
    outside: float | None = None,
    learned: Any = None,
    wins_over: float | None = None,
    strategy: str | Iterable[Any] | Callable[..., Any] = "asti-plus",
    forecast: int = 200,
    threads: int | None = None,
    people: Any = None,
    surveyed: Any = None,
    answers: Any = None,
    directed: bool | None = None,
    undirected: bool | None = None,
    reverse: bool = False,
    probabilities: str | float = "auto",
    rescale: bool = False,
    format: str | None = None,
    sheet: str | int | None = None,
    header: bool | None = None,
    no_header: bool | None = None,
    source_column: str | int | None = None,
    target_column: str | int | Sequence[str | int] | None = None,
    weight_column: str | int | None = None,
    within: str | int | None = None,
    missing: str | int | Sequence[str | int] | None = None,
    split: str | None = None,
    all_ties: bool = False,
    delimiter: str | None = None,
    encoding: str | None = None,
) -> Advice:
    """Whom to seed next, given who is `active`, whom to `exclude` and who was `seeded`, as in `go_live`.

    Keywords:
      model: How influence spreads.
      needs: Under complex contagion: a count, a percentage of one's friends, or a column. By default 2.
      epsilon: 0.01 to 0.99. Smaller is surer, and slower.
      batch: Seeds chosen in each round.
      rng_seed: The same number gives the same results.
      strength: Every probability times this. 0.5 makes each tie half as persuasive.
      learn: Advise and forecast by the strength, outside adoption and refusals that were seen.
      no_learn: The opposite of `learn`.
      cost: The column with what it costs to approach each person, whether or not they accept.
      accept: A number from 0 to 1, or the column that has each person's.
      audience: Only these count toward the target, as in team=red,blue. Anyone may be seeded.
      group: The column of groups, such as villages. Results are given for each, and learning lets them differ.
      each_group: Meet the target in every group.
      rounds: The most rounds. Batch sizes are then chosen for you; one round is a fixed plan.
      confidence: The chance of meeting the target by the deadline.
      budget: The most to spend. Without a target, reach as many as possible.
      outside: The share of those not approached who adopt by themselves during the campaign, from 0 to 1.
      learned: A fit of a past campaign, or its file. It gives the strength, the chance of a yes and the outside
        share.
      wins_over: The strength in people's terms: how many others a typical adopter wins over.
      strategy: An adaptive one; under complex contagion, lookahead by default.
      forecast: Campaigns to simulate; 0 for none.
      threads: By default every core, up to 16. It changes no result.

    Reading the graph:
      people: A table with a row for each person: a label, then attributes.
      surveyed: Who was asked for their ties, if not everybody: a list, column:NAME, or respondents.
      answers: A filled interview sheet, to add to the survey.
      directed: Each edge is one arc; undirected, it is two.
      undirected: The opposite of `directed`.
      reverse: Turn every arc round.
      probabilities: wc, file, scaled, trivalency, or a number such as 0.1.
      rescale: Scale in-weights that sum past 1 down to 1.
      format: edges, matrix, lists, mtx, gml, graphml, gexf, pajek, json, dl, gdf, sif, metis.
      sheet: A workbook's sheet, a packed file, or one of several relations.
      header: Whether the first row is a header.
      no_header: The opposite of `header`.
      source_column: A name, or a number from 1.
      target_column: A name or a number, or several with commas between them.
      weight_column: A name, or a number from 1.
      within: A column such as the school or the village.
      missing: The cells that stand for nobody, such as NA,99999; or none, if all are names.
      split: What stands between several targets in one cell, such as ; or none.
      all_ties: Keep ties whose value is 0 or negative.
      delimiter: comma, semicolon, tab, space, bar, or a character.
      encoding: Such as utf-8 or cp1251.
    """

def plan(
    graph: Any,
    eta: int | str | None = None,
    *,
    pin: str | PathLike[str] | Any = None,
    exclude: str | PathLike[str] | Any = None,
    active: str | PathLike[str] | Any = None,
    scheduler: str | None = None,
    progress: Callable[[Progress], None] | bool | None = None,
    cancel: Event | None = None,
    model: str = "ic",
    needs: int | str | None = None,
    epsilon: float = 0.5,
    batch: int = 1,
    rng_seed: int = 0,
    strength: float = 1.0,
    cost: str | None = None,
    accept: str | float | None = None,
    audience: str | None = None,
    group: str | None = None,
    each_group: bool = False,
    rounds: int | None = None,
    confidence: float = 0.95,
    budget: str | float | None = None,
    outside: float | None = None,
    learned: Any = None,
    wins_over: float | None = None,
    strategies: str | Iterable[Any] | Callable[..., Any] | Iterable[str | Iterable[Any] | Callable[..., Any]] = (),
    forecast: int = 200,
    threads: int | None = None,
    people: Any = None,
    surveyed: Any = None,
    answers: Any = None,
    directed: bool | None = None,
    undirected: bool | None = None,
    reverse: bool = False,
    probabilities: str | float = "auto",
    rescale: bool = False,
    format: str | None = None,
    sheet: str | int | None = None,
    header: bool | None = None,
    no_header: bool | None = None,
    source_column: str | int | None = None,
    target_column: str | int | Sequence[str | int] | None = None,
    weight_column: str | int | None = None,
    within: str | int | None = None,
    missing: str | int | Sequence[str | int] | None = None,
    split: str | None = None,
    all_ties: bool = False,
    delimiter: str | None = None,
    encoding: str | None = None,
) -> Plan:
    """Whom to approach first under a brief, what to expect, and how other methods would do.

    Those in `pin` are in the first round, those in `exclude` are never approached, and the `active` have adopted
    already. `scheduler` is the address of a Dask scheduler.

    >>> made = plan(b"a b\\nb c\\nd e", eta=5, rounds=1, forecast=20)
    >>> made.seeds, made.chance
    (['a', 'd'], 1.0)

    Keywords:
      model: How influence spreads.
      needs: Under complex contagion: a count, a percentage of one's friends, or a column. By default 2.
      epsilon: 0.01 to 0.99. Smaller is surer, and slower.
      batch: Seeds chosen in each round.
      rng_seed: The same number gives the same results.
      strength: Every probability times this. 0.5 makes each tie half as persuasive.
      cost: The column with what it costs to approach each person, whether or not they accept.
      accept: A number from 0 to 1, or the column that has each person's.
      audience: Only these count toward the target, as in team=red,blue. Anyone may be seeded.
      group: The column of groups, such as villages. Results are given for each, and learning lets them differ.
      each_group: Meet the target in every group.
      rounds: The most rounds. Batch sizes are then chosen for you; one round is a fixed plan.
      confidence: The chance of meeting the target by the deadline.
      budget: The most to spend. Without a target, reach as many as possible.
      outside: The share of those not approached who adopt by themselves during the campaign, from 0 to 1.
      learned: A fit of a past campaign, or its file. It gives the strength, the chance of a yes and the outside
        share.
      wins_over: The strength in people's terms: how many others a typical adopter wins over.
      strategies: Compare it with these too, besides the usual rules of thumb.
      forecast: The most campaigns to judge it on; 0 for the names alone.
      threads: By default every core, up to 16. It changes no result.

    Reading the graph:
      people: A table with a row for each person: a label, then attributes.
      surveyed: Who was asked for their ties, if not everybody: a list, column:NAME, or respondents.
      answers: A filled interview sheet, to add to the survey.
      directed: Each edge is one arc; undirected, it is two.
      undirected: The opposite of `directed`.
      reverse: Turn every arc round.
      probabilities: wc, file, scaled, trivalency, or a number such as 0.1.
      rescale: Scale in-weights that sum past 1 down to 1.
      format: edges, matrix, lists, mtx, gml, graphml, gexf, pajek, json, dl, gdf, sif, metis.
      sheet: A workbook's sheet, a packed file, or one of several relations.
      header: Whether the first row is a header.
      no_header: The opposite of `header`.
      source_column: A name, or a number from 1.
      target_column: A name or a number, or several with commas between them.
      weight_column: A name, or a number from 1.
      within: A column such as the school or the village.
      missing: The cells that stand for nobody, such as NA,99999; or none, if all are names.
      split: What stands between several targets in one cell, such as ; or none.
      all_ties: Keep ties whose value is 0 or negative.
      delimiter: comma, semicolon, tab, space, bar, or a character.
      encoding: Such as utf-8 or cp1251.
    """

def reopen(path: str | PathLike[str]) -> Comparison | Campaign | LiveCampaign | Plan | Graph | Fit:
    """The plan, campaign, comparison, fit or graph in a .seedlab file, without computing it again."""

def run(
    graph: Any,
    eta: int | str | None = None,
    *,
    live_edges: str | PathLike[str] | Iterable[tuple[object, object]] | None = None,
    out: str | PathLike[str] | None = None,
    progress: Callable[[Progress], None] | bool | None = None,
    cancel: Event | None = None,
    strategy: str | Iterable[Any] | Callable[..., Any] = "asti",
    model: str = "ic",
    needs: int | str | None = None,
    epsilon: float = 0.5,
    batch: int = 1,
    rng_seed: int = 0,
    realization: int = 0,
    strength: float = 1.0,
    true_strength: float | None = None,
    true_model: str | None = None,
    cost: str | None = None,
    accept: str | float | None = None,
    audience: str | None = None,
    group: str | None = None,
    each_group: bool = False,
    rounds: int | None = None,
    confidence: float = 0.95,
    budget: str | float | None = None,
    outside: float | None = None,
    learned: Any = None,
    wins_over: float | None = None,
    threads: int | None = None,
    people: Any = None,
    surveyed: Any = None,
    answers: Any = None,
    directed: bool | None = None,
    undirected: bool | None = None,
    reverse: bool = False,
    probabilities: str | float = "auto",
    rescale: bool = False,
    format: str | None = None,
    sheet: str | int | None = None,
    header: bool | None = None,
    no_header: bool | None = None,
    source_column: str | int | None = None,
    target_column: str | int | Sequence[str | int] | None = None,
    weight_column: str | int | None = None,
    within: str | int | None = None,
    missing: str | int | Sequence[str | int] | None = None,
    split: str | None = None,
    all_ties: bool = False,
    delimiter: str | None = None,
    encoding: str | None = None,
) -> Campaign:
    """A campaign played to its end. `out` names a file to save it in, as `save` does.

    Keywords:
      strategy: How seeds are chosen.
      model: How influence spreads.
      needs: Under complex contagion: a count, a percentage of one's friends, or a column. By default 2.
      epsilon: 0.01 to 0.99. Smaller is surer, and slower.
      batch: Seeds chosen in each round.
      rng_seed: The same number gives the same results.
      realization: Which hidden roll of the dice to play.
      strength: Every probability times this. 0.5 makes each tie half as persuasive.
      true_strength: The world's strength, if it is not the one that the strategies believe.
      true_model: The world's model, if it is not the one that the strategies believe.
      cost: The column with what it costs to approach each person, whether or not they accept.
      accept: A number from 0 to 1, or the column that has each person's.
      audience: Only these count toward the target, as in team=red,blue. Anyone may be seeded.
      group: The column of groups, such as villages. Results are given for each, and learning lets them differ.
      each_group: Meet the target in every group.
      rounds: The most rounds. Batch sizes are then chosen for you; one round is a fixed plan.
      confidence: The chance of meeting the target by the deadline.
      budget: The most to spend. Without a target, reach as many as possible.
      outside: The share of those not approached who adopt by themselves during the campaign, from 0 to 1.
      learned: A fit of a past campaign, or its file. It gives the strength, the chance of a yes and the outside
        share.
      wins_over: The strength in people's terms: how many others a typical adopter wins over.
      threads: By default every core, up to 16. It changes no result.

    Reading the graph:
      people: A table with a row for each person: a label, then attributes.
      surveyed: Who was asked for their ties, if not everybody: a list, column:NAME, or respondents.
      answers: A filled interview sheet, to add to the survey.
      directed: Each edge is one arc; undirected, it is two.
      undirected: The opposite of `directed`.
      reverse: Turn every arc round.
      probabilities: wc, file, scaled, trivalency, or a number such as 0.1.
      rescale: Scale in-weights that sum past 1 down to 1.
      format: edges, matrix, lists, mtx, gml, graphml, gexf, pajek, json, dl, gdf, sif, metis.
      sheet: A workbook's sheet, a packed file, or one of several relations.
      header: Whether the first row is a header.
      no_header: The opposite of `header`.
      source_column: A name, or a number from 1.
      target_column: A name or a number, or several with commas between them.
      weight_column: A name, or a number from 1.
      within: A column such as the school or the village.
      missing: The cells that stand for nobody, such as NA,99999; or none, if all are names.
      split: What stands between several targets in one cell, such as ; or none.
      all_ties: Keep ties whose value is 0 or negative.
      delimiter: comma, semicolon, tab, space, bar, or a character.
      encoding: Such as utf-8 or cp1251.
    """

def save(
    work: Comparison | Campaign | LiveCampaign | Plan | Graph | Fit, path: str | PathLike[str], *, title: str = ""
) -> None:
    """Write any work to a new file: .seedlab, a report as .html, or an export as .csv, .json or .graphml."""

def score(
    graph: Any,
    *,
    seeds: str | PathLike[str] | Any,
    progress: Callable[[Progress], None] | bool | None = None,
    cancel: Event | None = None,
    model: str = "ic",
    needs: int | str | None = None,
    rng_seed: int = 0,
    strength: float = 1.0,
    cost: str | None = None,
    accept: str | float | None = None,
    audience: str | None = None,
    group: str | None = None,
    outside: float | None = None,
    learned: Any = None,
    wins_over: float | None = None,
    threads: int | None = None,
    people: Any = None,
    surveyed: Any = None,
    answers: Any = None,
    directed: bool | None = None,
    undirected: bool | None = None,
    reverse: bool = False,
    probabilities: str | float = "auto",
    rescale: bool = False,
    format: str | None = None,
    sheet: str | int | None = None,
    header: bool | None = None,
    no_header: bool | None = None,
    source_column: str | int | None = None,
    target_column: str | int | Sequence[str | int] | None = None,
    weight_column: str | int | None = None,
    within: str | int | None = None,
    missing: str | int | Sequence[str | int] | None = None,
    split: str | None = None,
    all_ties: bool = False,
    delimiter: str | None = None,
    encoding: str | None = None,
) -> Score:
    """How many adopt when all of these `seeds` are seeded at once.

    >>> score(b"a b\\nb c\\nd e", seeds=["a"]).reach.mean
    3.0

    Keywords:
      model: How influence spreads.
      needs: Under complex contagion: a count, a percentage of one's friends, or a column. By default 2.
      rng_seed: The same number gives the same results.
      strength: Every probability times this. 0.5 makes each tie half as persuasive.
      cost: The column with what it costs to approach each person, whether or not they accept.
      accept: A number from 0 to 1, or the column that has each person's.
      audience: Only these count toward the target, as in team=red,blue. Anyone may be seeded.
      group: The column of groups, such as villages. Results are given for each, and learning lets them differ.
      outside: The share of those not approached who adopt by themselves during the campaign, from 0 to 1.
      learned: A fit of a past campaign, or its file. It gives the strength, the chance of a yes and the outside
        share.
      wins_over: The strength in people's terms: how many others a typical adopter wins over.
      threads: By default every core, up to 16. It changes no result.

    Reading the graph:
      people: A table with a row for each person: a label, then attributes.
      surveyed: Who was asked for their ties, if not everybody: a list, column:NAME, or respondents.
      answers: A filled interview sheet, to add to the survey.
      directed: Each edge is one arc; undirected, it is two.
      undirected: The opposite of `directed`.
      reverse: Turn every arc round.
      probabilities: wc, file, scaled, trivalency, or a number such as 0.1.
      rescale: Scale in-weights that sum past 1 down to 1.
      format: edges, matrix, lists, mtx, gml, graphml, gexf, pajek, json, dl, gdf, sif, metis.
      sheet: A workbook's sheet, a packed file, or one of several relations.
      header: Whether the first row is a header.
      no_header: The opposite of `header`.
      source_column: A name, or a number from 1.
      target_column: A name or a number, or several with commas between them.
      weight_column: A name, or a number from 1.
      within: A column such as the school or the village.
      missing: The cells that stand for nobody, such as NA,99999; or none, if all are names.
      split: What stands between several targets in one cell, such as ; or none.
      all_ties: Keep ties whose value is 0 or negative.
      delimiter: comma, semicolon, tab, space, bar, or a character.
      encoding: Such as utf-8 or cp1251.
    """

def start(
    graph: Any,
    eta: int | str | None = None,
    *,
    live_edges: str | PathLike[str] | Iterable[tuple[object, object]] | None = None,
    progress: Callable[[Progress], None] | bool | None = None,
    cancel: Event | None = None,
    strategy: str | Iterable[Any] | Callable[..., Any] = "asti",
    model: str = "ic",
    needs: int | str | None = None,
    epsilon: float = 0.5,
    batch: int = 1,
    rng_seed: int = 0,
    realization: int = 0,
    strength: float = 1.0,
    true_strength: float | None = None,
    true_model: str | None = None,
    cost: str | None = None,
    accept: str | float | None = None,
    audience: str | None = None,
    group: str | None = None,
    each_group: bool = False,
    rounds: int | None = None,
    confidence: float = 0.95,
    budget: str | float | None = None,
    outside: float | None = None,
    learned: Any = None,
    wins_over: float | None = None,
    threads: int | None = None,
    people: Any = None,
    surveyed: Any = None,
    answers: Any = None,
    directed: bool | None = None,
    undirected: bool | None = None,
    reverse: bool = False,
    probabilities: str | float = "auto",
    rescale: bool = False,
    format: str | None = None,
    sheet: str | int | None = None,
    header: bool | None = None,
    no_header: bool | None = None,
    source_column: str | int | None = None,
    target_column: str | int | Sequence[str | int] | None = None,
    weight_column: str | int | None = None,
    within: str | int | None = None,
    missing: str | int | Sequence[str | int] | None = None,
    split: str | None = None,
    all_ties: bool = False,
    delimiter: str | None = None,
    encoding: str | None = None,
) -> Campaign:
    """A campaign before its first round. `eta` is a count, or a percentage such as "10%"; with a `budget`, None
    is as many as possible.

    >>> for played in start(b"a b\\nb c\\nd e", eta=4):
    ...     print(played.seeds, played.activated)
    ['a'] ['a', 'b', 'c']
    ['d'] ['d', 'e']

    Keywords:
      strategy: How seeds are chosen.
      model: How influence spreads.
      needs: Under complex contagion: a count, a percentage of one's friends, or a column. By default 2.
      epsilon: 0.01 to 0.99. Smaller is surer, and slower.
      batch: Seeds chosen in each round.
      rng_seed: The same number gives the same results.
      realization: Which hidden roll of the dice to play.
      strength: Every probability times this. 0.5 makes each tie half as persuasive.
      true_strength: The world's strength, if it is not the one that the strategies believe.
      true_model: The world's model, if it is not the one that the strategies believe.
      cost: The column with what it costs to approach each person, whether or not they accept.
      accept: A number from 0 to 1, or the column that has each person's.
      audience: Only these count toward the target, as in team=red,blue. Anyone may be seeded.
      group: The column of groups, such as villages. Results are given for each, and learning lets them differ.
      each_group: Meet the target in every group.
      rounds: The most rounds. Batch sizes are then chosen for you; one round is a fixed plan.
      confidence: The chance of meeting the target by the deadline.
      budget: The most to spend. Without a target, reach as many as possible.
      outside: The share of those not approached who adopt by themselves during the campaign, from 0 to 1.
      learned: A fit of a past campaign, or its file. It gives the strength, the chance of a yes and the outside
        share.
      wins_over: The strength in people's terms: how many others a typical adopter wins over.
      threads: By default every core, up to 16. It changes no result.

    Reading the graph:
      people: A table with a row for each person: a label, then attributes.
      surveyed: Who was asked for their ties, if not everybody: a list, column:NAME, or respondents.
      answers: A filled interview sheet, to add to the survey.
      directed: Each edge is one arc; undirected, it is two.
      undirected: The opposite of `directed`.
      reverse: Turn every arc round.
      probabilities: wc, file, scaled, trivalency, or a number such as 0.1.
      rescale: Scale in-weights that sum past 1 down to 1.
      format: edges, matrix, lists, mtx, gml, graphml, gexf, pajek, json, dl, gdf, sif, metis.
      sheet: A workbook's sheet, a packed file, or one of several relations.
      header: Whether the first row is a header.
      no_header: The opposite of `header`.
      source_column: A name, or a number from 1.
      target_column: A name or a number, or several with commas between them.
      weight_column: A name, or a number from 1.
      within: A column such as the school or the village.
      missing: The cells that stand for nobody, such as NA,99999; or none, if all are names.
      split: What stands between several targets in one cell, such as ; or none.
      all_ties: Keep ties whose value is 0 or negative.
      delimiter: comma, semicolon, tab, space, bar, or a character.
      encoding: Such as utf-8 or cp1251.
    """
