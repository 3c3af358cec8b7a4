"""The report of a comparison."""

import statistics
from collections import Counter
from collections.abc import Sequence
from itertools import zip_longest

import numpy as np

from seedlab.errors import counted
from seedlab.experiments.comparison import Comparison
from seedlab.experiments.ranking import rankings
from seedlab.experiments.summary import Series, brief_remarks, differences, pair, range_sentence
from seedlab.experiments.summary_table import summary_table
from seedlab.plans.figures import Chance
from seedlab.plans.tables import NOUNS
from seedlab.plans.words import joined
from seedlab.reports.charts import Line, line_chart, range_chart
from seedlab.reports.colours import colour_of
from seedlab.reports.of_campaigns import person_rows
from seedlab.reports.parts import Draft, bullets, figure, note, section, side_by_side, table
from seedlab.reports.picture import picture
from seedlab.runtime.ranges import Range, spanned
from seedlab.settings.campaign import short_title
from seedlab.strategies import find_strategy

_NAMES = 12
_CASES_TOLD = 4
_MOST_SEED_NUMBERS = 200


def _cases(comparison: Comparison) -> dict[str, list[Series]]:
    """The series that can be compared with each other, by a title for their model, target and true strength."""
    cases: dict[str, list[Series]] = {}
    for one in comparison.series():
        parts = (
            f"a target of {one.eta}{' in each group' * one.settings.each_group}" if one.eta else "no target",
            len(comparison.grid["model"]) > 1 and f"the {short_title(one.model)} model",
            comparison.grid["true_strength"] != (None,) and f"a true strength of {one.true_strength:g}",
        )
        cases.setdefault(" and ".join(part for part in parts if part), []).append(one)
    return cases


def _is_reliable(one: Series) -> bool:
    """Under a deadline, missing about as often as the confidence allows is no fault."""
    chance = Chance(len(one.outcomes) - one.misses, len(one.outcomes))
    return not one.misses or bool(one.deadline and not chance.falls_short_of(one.settings.confidence))


def _ranked(series: Sequence[Series]) -> list[Series]:
    return sorted(series, key=lambda one: (0 if _is_reliable(one) else one.misses / len(one.outcomes), one.price()))


def _recommendation(case: str, series: Sequence[Series]) -> str:
    best, *others = _ranked(series)
    typical = spanned(best.range(best.measure))
    result = {"seed_count": f"took {typical} seeds", "cost": f"cost {typical}", "reach": f"reached {typical}"}[
        best.measure
    ]
    result = f"typically {result}, in {counted(int(best.range('rounds').median), 'round')}"
    missed = f", and missed the target in {best.misses:,} of {len(best.outcomes):,}" * bool(best.misses)
    if not _is_reliable(best):
        return f"With {case}, no strategy is reliable. {best.title} missed least: it {result}{missed}."
    if not others:
        return f"With {case}, {best.title} {result}{missed}."
    found = [paired for one in others if _is_reliable(one) and (paired := pair(best, one))]
    level = [one.rival.title for one in found if not one.clear]
    simple = [one.rival.title for one in found if one.simple_will_do is one.rival]
    if level:
        opening = f"With {case}, there is no clear winner between {joined([best.title, *level])}."
        opening += f" {best.title} {result}{missed}."
    else:
        opening = f"With {case}, use {best.title}. It {result}{missed}."
        opening += (
            f" On average the next best is {found[0].rival.title}, with "
            f"{found[0].rival.mean(best.measure).value:,.1f} against {best.mean(best.measure).value:,.1f}."
            if found
            else ""
        )
    lists = [one for one in others if one.misses and all(run.miss in (None, "list") for run in one.outcomes)]
    unreliable = [one.title for one in others if not _is_reliable(one) and one not in lists]
    for paired in filter(None, (pair(best, one) for one in lists)):
        opening += f" {paired.rival.title} ran out before the target.{paired.at_equal_size()}"
    opening += f" A simple rule would serve nearly as well: {', '.join(simple)}." * bool(simple)
    return opening + f" {', '.join(unreliable)} missed the target too often." * bool(unreliable)


def _by_seed_number(one: Series) -> Line:
    columns = list(zip_longest(*(outcome.gains for outcome in one.outcomes)))
    numbers = range(1, len(columns) + 1, 1 + len(columns) // _MOST_SEED_NUMBERS)
    means = [statistics.fmean(gain for gain in columns[number - 1] if gain is not None) for number in numbers]
    return Line(
        one.title, colour_of(one.strategy), [(x, Range(y, y, y), False) for x, y in zip(numbers, means, strict=True)]
    )


def _seeds_against_rounds(series: Sequence[Series]) -> str:
    lines: dict[str, list[tuple[float, Range, bool]]] = {}
    for one in sorted(series, key=lambda one: one.range("rounds").median):
        lines.setdefault(one.strategy, []).append(
            (one.range("rounds").median, one.range(one.measure), not _is_reliable(one))
        )
    if len(lines) == len(series):
        return ""
    drawn = [Line(find_strategy(name).title, colour_of(name), points) for name, points in lines.items()]
    return figure(line_chart("Rounds", NOUNS[series[0].measure], drawn), "What fewer rounds cost.")


def _case(case: str, series: Sequence[Series]) -> str:
    measure = series[0].measure
    rows = [(one.title, colour_of(one.strategy), one.range(measure), not _is_reliable(one)) for one in series]
    against_rounds = _seeds_against_rounds(series)
    marginal = line_chart(
        "Seed number", "People it brought", list(map(_by_seed_number, series)), width=330 if against_rounds else 680
    )
    further = figure(marginal, "What each further seed brought, on average.")
    return section(
        f"With {case}",
        figure(
            range_chart(NOUNS[measure], rows),
            "Typical values and their ranges. A hollow dot missed the target too often.",
        ),
        f'<div class="wide">{table([row.texts() for row in summary_table(series)])}</div>',
        bullets([*(found.told() for found in differences(series)), *brief_remarks(series)]),
        side_by_side(further, against_rounds) if against_rounds else further,
    )


def _against_the_target(series: Sequence[Series]) -> str:
    worlds: dict[tuple[str, float], dict[str, list[Series]]] = {}
    for one in sorted(series, key=lambda one: one.eta):
        worlds.setdefault((one.model, one.true_strength), {}).setdefault(one.title, []).append(one)
    figures = []
    for (model, strength), titled in worlds.items() if len({one.eta for one in series}) > 1 else ():
        lines = [
            Line(
                title,
                colour_of(row[0].strategy),
                [(one.eta, one.range(one.measure), not _is_reliable(one)) for one in row],
            )
            for title, row in titled.items()
        ]
        chart = line_chart("Target", NOUNS[series[0].measure], lines, width=680)
        figures.append(figure(chart, f"Under the {short_title(model)} model, at a strength of {strength:g}."))
    return section("As the target grows", "".join(figures))


def recommendations(comparison: Comparison) -> list[str]:
    cases = _cases(comparison)
    lead = [_recommendation(case, series) for case, series in list(cases.items())[:_CASES_TOLD]]
    return lead + [f"{len(cases) - _CASES_TOLD:,} more cases follow below."] * (len(cases) > _CASES_TOLD)


def case_sections(comparison: Comparison) -> list[str]:
    return [_against_the_target(comparison.series()), *(_case(*case) for case in _cases(comparison).items())]


def comparison_report(comparison: Comparison) -> Draft:
    graph, cases, everything = comparison.graph, _cases(comparison), comparison.series()
    partial = f"Only {len(comparison.finished):,} of the {len(comparison.cells):,} runs are done." * bool(
        comparison.missing()
    )
    if not cases:
        return Draft("Comparison", [partial])
    lead = recommendations(comparison)
    lead += ["In this report, η (eta) is the target: the number of people to reach."] * any(
        one.eta for one in everything
    )
    lead += [ranking.verdict.partition(". ")[0] + "." for ranking in rankings(everything)[:1]]
    case, series = next(iter(cases.items()))
    best = _ranked(series)[0]
    seeded = Counter(node for outcome in best.outcomes for node in outcome.seed_nodes).most_common(_NAMES)
    nodes, runs = [node for node, _ in seeded], len(best.outcomes)
    rows = [
        {"Name": row["Name"], "Seeded in": f"{times:,} of {runs:,}"} | row
        for row, (_, times) in zip(person_rows(graph, nodes), seeded, strict=True)
    ]
    sections = [
        section(
            f"Whom {best.title} seeded most often",
            table(rows),
            note(f"With {case}. Later choices depend on who adopts, so for a list to act on, make a plan."),
        ),
        *case_sections(comparison),
        section("If the strength is wrong", bullets(ranking.verdict for ranking in rankings(everything))),
        section(
            "In the network", picture(graph, np.array(nodes, np.int32), f"those whom {best.title} seeded most often")
        ),
    ]
    assumptions = [
        f"All strategies met the same {counted(comparison.grid.realizations, 'realization')}, or rolls of the dice.",
        f"{range_sentence(everything)} Means come with half their 95% interval.",
    ]
    return Draft("Comparison", [*lead, *comparison.cautions(), *filter(None, [partial])], sections, assumptions)
