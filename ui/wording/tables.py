"""Results as rows for the pages."""

from collections.abc import Sequence
from typing import Any

from seedlab.campaigns import LiveCampaign, Review, Round, RoundCheck
from seedlab.experiments import (
    MEASURE_TITLES,
    Cell,
    Difference,
    Series,
    differences,
    range_sentence,
    summary_table,
    without_interval,
)
from seedlab.learning import Fit
from seedlab.plans import spanned
from seedlab.settings import NO_TARGET, Settings
from ui.wording import palette
from ui.wording.markup import Across, Markup, escaped, names, swatch

Rows = list[dict[str, Any]]
_MEASURES = {
    "typical_seed_count": "Seeds",
    "typical_rounds": "Rounds",
    "seed_count": "Mean seeds",
    "spread": "Mean nodes activated",
    "seconds": "Mean seconds a run",
}


def _of_the_brief(settings: Settings) -> list[str]:
    return ["reach"] * (settings.eta == NO_TARGET) + ["cost"] * bool(settings.cost)


def measures(settings: Settings) -> dict[str, str]:
    """What a sweep can draw against η, the most telling first."""
    return {f"typical_{measure}": MEASURE_TITLES[measure] for measure in _of_the_brief(settings)} | _MEASURES


def target(eta: int) -> str:
    return "without a target" if eta == NO_TARGET else f"η = {eta:,}"


def group_title(settings: Settings, group: str) -> str:
    """A bare number would run into the counts beside it."""
    return group if any(map(str.isalpha, group)) else f"{settings.group} {group}"


def reading_help(series: Sequence[Series]) -> str:
    return f"{range_sentence(series)} Means and paired differences come with their 95% interval. Hollow marks missed η."


def _cell(cell: Cell) -> Markup:
    stressed = f"<b>{'⚠ ' * cell.warns}{escaped(cell.stressed)}</b>" if cell.stressed else ""
    return Markup(stressed + escaped(cell.rest))


def summary(series: Sequence[Series]) -> Rows:
    """For series of one model, η and true strength."""
    return [
        {
            "Strategy": swatch(palette.colour(row.series.strategy), row.series.title),
            **{heading: _cell(cell) for heading, cell in row.cells.items()},
        }
        for row in summary_table(series)
    ]


def _improvement(found: Difference) -> str:
    if not found.comparable:
        missed = found.rival if found.rival.misses else found.baseline
        return f"N/A ({missed.title} missed η {missed.misses}×)"
    base, margin = found.baseline.mean(found.baseline.measure).value or 1, found.extra.margin or 0
    way = "more" if found.extra.value >= 0 else "less" if found.rival.measure == "cost" else "fewer"
    return f"{abs(found.extra.value) / base:.1%} {way} " + (without_interval(found) or f"(± {margin / base:.1%})")


def improvement(series: Sequence[Series]) -> Rows:
    """For series of one model: a row for each rival, and a column for each η."""
    blank = {target(eta): "…" for eta in sorted({one.eta for one in series})}
    rows: dict[str, dict[str, Any]] = {}
    for found in differences(series):
        title = swatch(palette.colour(found.rival.strategy), found.rival.title)
        rows.setdefault(title, {"Strategy": title, **blank})[target(found.rival.eta)] = _improvement(found)
    return list(rows.values())


def improvement_help(series: Sequence[Series]) -> str:
    more = {
        "seed_count": "many more seeds each strategy used",
        "cost": "much more each strategy spent",
        "reach": "many more each strategy reached",
    }
    return f"How {more[series[0].measure]} than {series[0].title}. N/A where either missed η on any realization."


def rounds(played_rounds: Sequence[Round], most_seeds: int) -> Rows:
    noes = any(len(played.declined) for played in played_rounds)
    return [
        {
            "Round": played.number,
            "Seeded": names(played.activated[: played.seed_count], most_seeds),
            **({"Said no": names(played.labels.of(played.declined), most_seeds)} if noes else {}),
            "New": f"{len(played.cascade.nodes):,}",
            "Active": f"{played.spread:,}",
            "Samples": f"{played.evidence.samples:,}",
        }
        for played in played_rounds
    ]


def history(live: LiveCampaign, most_names: int) -> Rows:
    """A live campaign's rounds and its changes, in their order."""
    record, of, rows = live.record, live.graph.labels.of, list[dict[str, Any]]()
    blank = dict.fromkeys(
        ("When", "Round", "Seeds", "Said no", "Not heard", "Others who adopted", "Forecast", "New", "Active"), ""
    )
    for played in live.rounds:
        report = record.reports[played.number - 1] if played.number else None
        if report or played.spread:
            cells = [
                _day(report.when) if report else "",
                played.number or "Before",
                names(played.seeds, most_names),
                names(of(report.declined) if report else (), most_names),
                names(of(report.unheard) if report else (), most_names),
                names(played.activated[played.seed_count :], most_names),
                report.shown.adopters.text() if report and report.shown else "",
                f"{len(played.cascade.nodes):,}" if report else "",
                f"{played.spread:,}",
            ]
            rows.append(dict(zip(blank, cells, strict=True)))
        rows += [
            blank | {"When": _day(change.when), "Round": Across(escaped(change.text))}
            for change in record.changes
            if min(change.after_round, len(record.reports)) == played.number
        ]
    unused = "Not heard" * (not any(len(report.unheard) for report in record.reports))
    return [{column: cell for column, cell in row.items() if column != unused} for row in rows]


def fit(found: Fit) -> Rows:
    figures = {
        "Strength": found.strength.text(),
        "An adopter wins over": found.wins_over.text(),
        "Adopt by themselves": found.outside.percent(),
        "Chance of a yes": found.accept.percent() if found.knows_accept else "not known",
        **({"Spread of the groups": found.group_spread.text()} if len(found.posterior.groups) > 1 else {}),
        **({"Due to approaching": spanned(found.credited)} if found.credited else {}),
    }
    return [{"Learned": title, "Estimate, and its range": text} for title, text in figures.items()]


def _expected(check: RoundCheck | None) -> str:
    if not check:
        return ""
    if check.shown and check.expected != check.shown:
        return f"{check.shown.text()}, for the advised people"
    return check.expected.text() + ", worked out later" * (not check.shown) if check.expected else ""


def reviews(learned: Sequence[Review]) -> Rows:
    rows = []
    for review in learned:
        check = review.check
        came = Markup(f"<b>{check.gain:,}: a surprise</b>" if check.surprise else f"{check.gain:,}") if check else ""
        rows.append(
            {
                "Round": review.round or "Before",
                "Adopters expected": _expected(check),
                "Adopters": came,
                "Strength afterwards": review.fit.strength.text(),
                "Adopt by themselves": review.fit.outside.percent(),
                "Chance of a yes": review.fit.accept.percent(),
            }
        )
    return rows


def _day(when: str) -> str:
    return when[:16].replace("T", " ")
