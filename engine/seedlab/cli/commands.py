"""Each command: call the API, and print the result."""

import json
import math
import sys
from argparse import Namespace
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from seedlab import api
from seedlab.campaigns.doubts import doubts_of, model_remarks, remarks_of
from seedlab.campaigns.live import LiveCampaign
from seedlab.campaigns.standing import Standing
from seedlab.cli.plan_text import print_plan
from seedlab.cli.terminal import print_table, printable
from seedlab.diffusion.groups import grouping_of
from seedlab.diffusion.strength import guess_sentence, is_guessed, strength_sentence
from seedlab.errors import SettingsError, counted
from seedlab.experiments.ranking import rankings
from seedlab.experiments.summary import Series, brief_remarks, differences, range_sentence
from seedlab.experiments.summary_table import summary_table
from seedlab.experiments.weaker import Weaker, if_weaker, optimum_if_weaker
from seedlab.graph.graph import Graph
from seedlab.inputs import fit_from, graph_from, is_saved, people_from
from seedlab.learning.fit import NO_PROOF, Fit, fit_of
from seedlab.plans.plan import Plan
from seedlab.readers.tables.answers import APPROACHED, EXCLUDED
from seedlab.reports.files import write_file, write_new
from seedlab.reports.reproducing import reading_words
from seedlab.runtime.progress import Monitor
from seedlab.runtime.progress_bar import ProgressBar
from seedlab.runtime.threads import thread_count
from seedlab.saved.exports import csv_bytes, form_of
from seedlab.saved.reading import reopen_saved
from seedlab.settings.brief import BRIEF
from seedlab.settings.campaign import Settings, short_title
from seedlab.settings.commands import FORECAST, SIDE_FILES, settings_of
from seedlab.settings.declaration import flag_of
from seedlab.settings.eta import NO_TARGET
from seedlab.settings.own_strategies import lists_among
from seedlab.settings.reading import READING
from seedlab.strategies import LARGE_GRAPH_NODES, find_strategy

_ROUNDS_SHOWN = 20
_SEEDS_SHOWN = 6
_UNITS = {"seed_count": "seeds", "cost": "in cost", "reach": "reached"}


def _load(options: Namespace) -> Graph:
    """It also opens the fit, and makes sure that the tables can be written."""
    for table in ("chances", "field_sheet"):
        if (target := getattr(options, table, None)) and form_of(Path(target)) != "csv":
            raise SettingsError(f"{flag_of(table)} writes a .csv file, so its name must end in that.")
    if (path := getattr(options, "learned", None)) is not None:
        options.learned_path, options.learned = path, fit_from(path)
    named = {name: getattr(options, name) for name in (*(one.name for one in SIDE_FILES), *READING)}
    reading = {name: value for name, value in named.items() if value is not None or name not in READING}
    graph = graph_from(options.graph, reading, interviewing=hasattr(options, "count"))
    for warning in graph.warnings:
        print(f"warning: {printable(warning)}", file=sys.stderr, flush=True)
    return graph


def _settings(options: Namespace, command: str, *files: str) -> dict[str, Any]:
    return {name: getattr(options, name) for name in (*(setting.name for setting in settings_of(command)), *files)}


def _printed_json(
    options: Namespace,
    graph: Graph,
    result: dict[str, Any],
    warnings: Iterable[str],
    cells: Sequence[Settings] = (),
    rivals: Iterable[str] = (),
) -> bool:
    """Either the whole result as JSON, or the notes on stderr for a table to follow. Warnings always go there."""
    lists = lists_among([*(cell.strategy for cell in cells), *rivals])
    notes = [*graph.notes, *(f"{name}: {note}" for name, one in lists.items() for note in one.notes)]
    warnings = list(dict.fromkeys(warnings))
    for warning in warnings:
        print(f"warning: {printable(warning)}", file=sys.stderr, flush=True)
    if options.json:
        on_models = (line for cell in cells for line in model_remarks(graph, cell))  # the sentences have these
        notes = list(dict.fromkeys([*notes, *result.get("notes", ()), *on_models]))
        print(json.dumps({**result, "notes": notes, "warnings": [*graph.warnings, *warnings]}))
        return True
    for note in notes:
        print(f"note: {printable(note)}", file=sys.stderr)
    return False


def _print_strength(graph: Graph, settings: Settings, weaker: Iterable[Weaker]) -> None:
    """`weaker` is worked out only if the probabilities are a guess."""
    if fit := fit_of(settings):
        own = f", but it was set to {settings.strength:g}" * (settings.strength != fit.setting)
        print(f"\nA past campaign put the strength at {fit.strength.text()}{own}. {NO_PROOF}")
        return
    guess = guess_sentence(graph, settings.model)
    if guess or settings.strength != 1:
        print("", *filter(None, [guess, strength_sentence(graph, settings.model, settings.strength)]), sep="\n")
    sys.stdout.flush()
    for one in weaker if guess else ():
        print(printable(one.sentence()), flush=True)


def _target(settings: Settings) -> str:
    if settings.each_group:
        return f"η = {settings.eta} in each group"
    return "no η" if settings.eta == NO_TARGET else f"η = {settings.eta:,}"


def _print_brief(settings: Settings, sentences: Iterable[str], standing: Standing | None = None) -> None:
    line = settings.brief_line()
    for sentence in dict.fromkeys([*([f"The brief: {line}."] if line else []), *sentences]):
        print(printable(sentence))
    if standing and standing.groups:
        print()
        print_table(
            [
                {"group": name, "size": one.size, "active": one.active, **({"η": one.eta} if one.eta else {})}
                for name, one in standing.groups.items()
            ]
        )


def info(options: Namespace) -> None:
    facts = api.info(_load(options))
    if options.json:
        print(json.dumps(facts))
        return
    print(
        f"{printable(facts['name'])}: {counted(facts['nodes'], 'node')}, {counted(facts['arcs'], 'arc')}, "
        f"{'directed' if facts['directed'] else 'undirected'}, {counted(facts['components'], 'component')} "
        f"(the largest has {counted(facts['largest_component'], 'node')})"
    )
    if facts["attributes"]:
        print(f"Attributes: {printable(', '.join(facts['attributes']))}")
    for note in facts["notes"]:
        print(f"- {printable(note)}")


def run(options: Namespace) -> None:
    if options.live_edges and options.realization is not None:
        raise SettingsError("--live-edges is a realization of its own, so it is not allowed with --realization.")
    graph = _load(options)
    if options.strategy in (None, "asti") and graph.node_count >= LARGE_GRAPH_NODES and sys.stderr.isatty():
        print(
            "note: on a graph this large --strategy asti-plus, seedlab's own extension, is much faster.",
            file=sys.stderr,
        )
    with ProgressBar() as progress:
        campaign = api.run(graph, **_settings(options, "run", "live_edges", "out"), progress=progress)
    if _printed_json(
        options, graph, campaign.to_dict() if options.json else {}, campaign.warnings, [campaign.settings]
    ):
        return
    rows: list[dict[str, Any]] = [
        {
            "round": played.number,
            "activated": len(played.cascade.nodes),
            "active": played.spread,
            "seeds": ", ".join(played.seeds[:_SEEDS_SHOWN]) + (", …" if len(played.seeds) > _SEEDS_SHOWN else ""),
            **({"said no": len(played.declined)} if campaign.settings.accept is not None else {}),
        }
        for played in campaign.rounds
    ]
    if len(rows) > _ROUNDS_SHOWN:
        rows[_ROUNDS_SHOWN - 5 : -4] = [dict.fromkeys(rows[0], "…")]
    if rows:
        print_table(rows)
    title = printable(find_strategy(campaign.settings.strategy).title)
    verdict = f" {'reached' if campaign.reached else 'MISSED'} {_target(campaign.settings)}"
    print(
        f"\n{title}{verdict * (campaign.settings.eta != NO_TARGET)}: "
        f"{counted(campaign.seed_count, 'seed')} activated {counted(campaign.spread, 'node')} in "
        f"{counted(len(campaign.rounds), 'round')} ({campaign.seconds:.3f} s)."
    )
    _print_brief(campaign.settings, campaign.brief_sentences(), campaign.standing())
    if any(played.evidence.certified is False for played in campaign.rounds):
        print("Not every round is certified; --json gives the evidence.")
    settings = campaign.settings
    if settings.true_strength is not None:
        print(f"The world's strength was {settings.true_strength:g}, and the strategy believed {settings.strength:g}.")
    if not options.live_edges:
        _print_strength(graph, settings, if_weaker(campaign, thread_count(options.threads), Monitor()))


def _world(series: Series, with_strength: bool) -> str:
    return (
        f"{short_title(series.model)}, {_target(series.settings)}"
        + f", true strength {series.true_strength:g}" * with_strength
    )


def compare(options: Namespace) -> None:
    graph = _load(options)
    with ProgressBar() as progress:
        comparison = api.compare(graph, **_settings(options, "compare", "out", "scheduler"), progress=progress)
    cells = [cell for cell in comparison.cells if not cell.realization]
    if _printed_json(options, graph, comparison.to_dict(), comparison.warnings, cells):
        return
    series, with_strength = comparison.series(), comparison.grid["true_strength"] != (None,)
    worlds: dict[tuple[str, int, float], list[Series]] = {}
    for one in series:
        worlds.setdefault((one.model, one.eta, one.true_strength), []).append(one)
    for rivals in worlds.values():
        print(_world(rivals[0], with_strength))
        rows = [row.texts() for row in summary_table(rivals)]
        print_table([{printable(heading): text for heading, text in row.items()} for row in rows])
        print()
    print(f"{range_sentence(series)} Figures with ± are means, with half their 95% interval.")
    shared = series[0].settings if len(comparison.grid["rounds"]) == 1 else replace(series[0].settings, rounds=None)
    _print_brief(shared, [*brief_remarks(series), *comparison.cautions()])
    for found in differences(series):
        print(
            printable(
                f"{_world(found.rival, with_strength)}: {found.told()} "
                f"[{found.rival.title} − {found.baseline.title}: {found.extra.text()} {_UNITS[found.rival.measure]}]"
            )
        )
    for ranking in rankings(series):
        where = short_title(ranking.model) + f", η = {ranking.eta:,}" * bool(ranking.eta)
        print(f"\n{where}: {printable(ranking.verdict)}")
    _print_strength(graph, comparison.cells[0], if_weaker(comparison, thread_count(options.threads), Monitor()))


def _past_campaign(graph: Graph, options: Namespace) -> Fit | None:
    if (options.past_seeded is None) != (options.past_active is None):
        raise SettingsError("To learn from a past campaign, give both --past-seeded and --past-active.")
    if options.past_seeded is None:
        return None
    if options.learned:
        raise SettingsError("--learned and --past-seeded are two ways to give a past campaign. Give only one of them.")
    shared = {name: getattr(options, name) for name in ("model", "needs", "rng_seed", "threads")}
    group = options.group if len(grouping_of(graph, options.group)) > 1 else None
    with ProgressBar() as progress:
        lists = {"seeded": options.past_seeded, "active": options.past_active}
        return api.fit(graph, **lists, **shared, group=group, progress=progress)


def _write_tables(options: Namespace, work: Plan | LiveCampaign) -> list[str]:
    """Gives what the chances say, if they are asked for."""
    if options.field_sheet:
        write_new(Path(options.field_sheet), csv_bytes(work.sheet_rows()))
    if not options.chances:
        return []
    chances = work.next_chances()
    write_new(Path(options.chances), csv_bytes(chances.rows()))
    return chances.sentences()


def plan(options: Namespace) -> None:
    for target in options.out or ():
        if form_of(Path(target)) == "graphml":  # before the work, not after it
            raise SettingsError("A plan is written as .html, .csv, .json or .seedlab.")
    graph, keywords = _load(options), _settings(options, "plan", "active", "scheduler")
    past, doubts = _past_campaign(graph, options), list[str]()
    for name, question in (("pin", APPROACHED), ("exclude", EXCLUDED)):
        lists = [people_from(graph, text, question) for text in getattr(options, name) or ()]
        keywords[name] = dict.fromkeys(label for one in lists for label in graph.labels.of(one.as_given))
        doubts += [warning for one in lists for warning in one.warnings]
    keywords["learned"] = past or options.learned
    with ProgressBar() as progress:
        made = api.plan(graph, **keywords, progress=progress)
    made.list_warnings += (*doubts, *(past.warnings if past else ()))
    words = reading_words(options.graph, {name: getattr(options, name) for name in READING}, options.people)
    words += [word for one in SIDE_FILES[1:] for word in one.words(getattr(options, one.name))]
    words += ["--learned", options.learned_path] if options.learned else []
    likely = _write_tables(options, made)
    for target in dict.fromkeys(options.out or ()):
        write_file(made, Path(target), options.title, graph_words=words)
    if not _printed_json(options, graph, made.to_dict(), made.warnings, [made.settings], made.inputs.rivals):
        print_plan(made, likely)


def _saved_campaign(options: Namespace, keywords: dict[str, Any]) -> LiveCampaign | None:
    """With a target or a budget, a saved campaign only stands for its graph."""
    path = Path(options.graph)
    if options.eta is not None or options.budget is not None or not is_saved(path):
        return None
    if not isinstance(live := api.reopen(path), LiveCampaign):
        return None
    given = keywords | {name: getattr(options, name) for name in (*(one.name for one in SIDE_FILES), *READING)}
    if other := [flag_of(name) for name, value in given.items() if value is not None and name != "threads"]:
        raise SettingsError(
            f"A saved campaign goes on with its own settings, so leave out {other[0]}. To begin a new one on its "
            "graph, give --eta."
        )
    return replace(live, threads=thread_count(options.threads))


def next_seeds(options: Namespace) -> None:
    graph = _load(options)
    keywords = _settings(options, "next", "active", "exclude", "seeded", "elapsed")
    forecast = FORECAST.default if keywords.pop("forecast") is None else options.forecast
    live = _saved_campaign(options, keywords) or api.go_live(graph, **keywords)
    with ProgressBar() as progress:
        *_, advice = live.advising(forecast, Monitor(progress))
    live.advice, standing = advice, live.standing()
    likely = _write_tables(options, live)
    so_far = {"spent": standing.cost, "groups": standing.groups_dict()}
    if _printed_json(
        options,
        graph,
        {"eta": live.settings.eta or None, **advice.to_dict(), **so_far},
        live.warnings,
        [live.settings],
    ):
        return
    if advice.seeds:
        print("Seed next:", *(f"  {printable(seed)}" for seed in advice.seeds), sep="\n")
    print(*map(printable, (*advice.sentences(), *advice.notes, *likely)), sep="\n")
    _print_brief(live.settings, [standing.sentence()] * live.settings.briefed, standing)
    if advice.learned and not advice.learned.past:
        print("\nLearned so far, with ranges that hold nine times in ten:")
        print(*map(printable, advice.learned.sentences()), sep="\n")
        print(*filter(None, [guess_sentence(graph, live.settings.model, learned=True), NO_PROOF]), sep="\n")
    elif advice.goes_on:
        _print_strength(graph, live.settings, if_weaker(live, live.threads, Monitor()) if forecast else ())
        if len(live.record.already_active) and not live.record.tells:
            print("To learn the strength from this campaign, list all who were approached with --seeded.")


def score(options: Namespace) -> None:
    graph = _load(options)
    with ProgressBar() as progress:
        found = api.score(graph, **_settings(options, "score", "seeds"), progress=progress)
    if not _printed_json(options, graph, found.to_dict(), found.warnings, [found.settings]):
        print(*map(printable, (*found.sentences(), *found.notes)), sep="\n")
        if found.groups:
            print()
            print_table(
                [
                    {"group": name, "size": size, "reach": f"{reach.median:,} ({reach.low:,} to {reach.high:,})"}
                    for name, (size, reach) in found.groups.items()
                ]
            )
        _print_strength(graph, found.settings, if_weaker(found, thread_count(options.threads), Monitor()))


def fit(options: Namespace) -> None:
    graph = _load(options)
    with ProgressBar() as progress:
        found = api.fit(graph, **_settings(options, "fit", "seeded", "active", "out"), progress=progress)
    if not _printed_json(options, graph, {**found.to_dict(), "guessed": is_guessed(graph)}, found.warnings):
        print(*map(printable, (*found.sentences(), *found.notes)), sep="\n")
        saved = options.out and options.out.lower().endswith(".seedlab")
        how = f"give --learned {printable(options.out)}" if saved else "save it with --out FILE.seedlab for --learned"
        print(f"\nThe ranges hold nine times in ten under the model. To use the fit on any graph, {how}.")
        print(*filter(None, [guess_sentence(graph, found.model, learned=True), NO_PROOF]), sep="\n")


def interview(options: Namespace) -> None:
    if options.out and form_of(Path(options.out)) != "csv":
        raise SettingsError("The interview sheet is a .csv file, so its name must end in that.")
    graph = _load(options)
    with ProgressBar() as progress:
        found = api.interview(graph, **_settings(options, "interview"), progress=progress)
    if options.out:
        write_new(Path(options.out), csv_bytes(found.sheet_rows()))
    if not _printed_json(options, graph, found.to_dict(), found.warnings):
        print("Interview next:", *(f"  {printable(name)}" for name in found.people), *found.sentences(), sep="\n")


def exact(options: Namespace) -> None:
    graph = _load(options)
    optimum = api.exact(graph, **_settings(options, "exact"))
    brief = {name: getattr(options, name) for name in (*BRIEF, "needs") if getattr(options, name, None) is not None}
    settings = Settings(optimum.eta, model=optimum.model, strength=optimum.strength, **brief)
    doubts = doubts_of(graph, settings, (gap.strategy for gap in optimum.gaps))
    if _printed_json(options, graph, {**optimum.to_dict(), "guessed": is_guessed(graph)}, doubts, [settings]):
        return
    print_table(
        [
            {
                "first seed": label,
                "truncated spread": f"{spread:.4f}",
                "seeds in all": f"{optimum.seeds_if_first[label]:.4f}",
                **({"cost in all": f"{optimum.cost_if_first[label]:.4f}"} if options.cost else {}),
            }
            for label, spread in optimum.truncated_spreads.items()
        ]
    )
    noun = "cost" if settings.cost else "seed count"
    print(f"\nThe optimum for {_target(settings)} is a mean {noun} of {optimum.expected_cost:.6g}.")
    missed = [f"Even so, refusals make it miss η {optimum.miss_chance:.2%} of the time."] * (optimum.miss_chance > 1e-9)
    _print_brief(settings, [*missed, *remarks_of(graph, settings)])
    for gap in optimum.gaps:
        distance = (
            f"missing η {gap.miss_chance:.1%} of the time" if gap.ratio is None else f"{gap.ratio:.3f} times that"
        )
        print(
            f"{printable(find_strategy(gap.strategy).title)} needs {gap.expected_cost:.6g}, {distance}.",
            *filter(None, [gap.blind]),
        )
    bound = f"is {optimum.guarantee:.1f} times the optimum at most. It is for IC, not for LT"
    lacking = "does not apply under " + ("a brief" if optimum.brief else "this model")
    print(f"ASTI's published guarantee {lacking if math.isinf(optimum.guarantee) else bound}.")
    _print_strength(graph, settings, optimum_if_weaker(graph, settings, Monitor()))


def export(options: Namespace) -> None:
    work, cover = reopen_saved(Path(options.saved), Path(options.saved).name)
    write_file(work, Path(options.target), options.title or cover.title, options.saved)
