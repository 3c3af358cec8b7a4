"""From what a caller gives to what the engine takes. Only here does text become a path to open."""

import functools
import os
import re
import threading
from collections.abc import Callable, Container, Mapping
from pathlib import Path
from typing import Any, TypeAlias

from seedlab.diffusion.brief import settings_on
from seedlab.diffusion.strength import strength_for
from seedlab.errors import GraphError, SettingsError, quoted
from seedlab.graph.graph import Graph
from seedlab.graph.name_matching import Matches
from seedlab.readers import read_source
from seedlab.readers.loading import is_one_sided, read_in_memory, with_people
from seedlab.readers.named_people import COLUMN_PREFIX, People, people_named
from seedlab.readers.probabilities import reassigned
from seedlab.readers.reading import Reading
from seedlab.readers.samples import SAMPLES, sample_named
from seedlab.readers.surveyed import bare_list, with_answers, with_doubt_of_the_unasked, with_surveyed
from seedlab.readers.tables.answers import Question
from seedlab.readers.tables.picking import Picked
from seedlab.readers.unpacking.source import Source
from seedlab.runtime.frames import frame_of
from seedlab.runtime.progress import Monitor, Progress
from seedlab.runtime.progress_bar import ProgressBar
from seedlab.saved.database import MAGIC
from seedlab.saved.reading import reopen_fit, reopen_work
from seedlab.saved.writing import graph_of
from seedlab.settings import READING, RIVALS, SETTINGS, Setting
from seedlab.settings.campaign import Settings
from seedlab.settings.keywords import Arguments, Result
from seedlab.settings.learned import Learned, learned_fit
from seedlab.settings.own_strategies import LIST_PREFIX, OwnFunction, OwnList
from seedlab.settings.reading import RESPONDENTS, ReadOptions
from seedlab.strategies.naming import list_named, name_strategy

FilePath: TypeAlias = str | os.PathLike[str]
GraphLike: TypeAlias = Any  # a Graph, a path, a file's bytes, or a graph, table or matrix in memory
OnProgress: TypeAlias = Callable[[Progress], None]
_HEADER_BYTES = 200  # a file of ties that is no longer than this may have none


def _taken(options: dict[str, Any], table: Mapping[str, Setting]) -> dict[str, Any]:
    return {name: options[name] for name in table if name in options}


def _source(file: FilePath | bytes) -> Source:
    return Source.from_bytes(file, "text") if isinstance(file, bytes) else Source.from_path(Path(file))


def is_saved(path: Path) -> bool:
    return os.path.isfile(path) and _source(path).head(len(MAGIC)) == MAGIC  # noqa: PTH113 (never raises)


def _ties(graph: GraphLike, reading: Reading) -> Graph:
    if isinstance(graph, bytes | str | os.PathLike):
        if isinstance(graph, str) and re.fullmatch(r"[\w-]+", graph) and not os.path.exists(graph):  # noqa: PTH110
            raise GraphError(
                f"Cannot read {quoted(graph)}: No such file or sample. The samples are {', '.join(SAMPLES)}."
            )
        source = _source(graph)
        if source.head(len(MAGIC)) != MAGIC:
            return read_source(source, reading)
        graph = graph_of(reopen_work(graph if isinstance(graph, bytes) else Path(graph), source.name))
    return reassigned(graph, reading.options) if isinstance(graph, Graph) else read_in_memory(graph, reading)


def _table(table: Any, keyword: str) -> Any:
    if not isinstance(table, bytes | str | os.PathLike) and not hasattr(table, "columns"):
        raise SettingsError(f"{keyword} must be a path, bytes or a DataFrame, not {type(table).__name__}.")
    return table if hasattr(table, "columns") else _source(table)


def _ties_or_bare_list(graph: GraphLike, people: Any, reading: Reading) -> Graph:
    """Before the first interview there is only a list of people, or a table of them beside a file without ties."""
    if isinstance(graph, list | tuple | set) and all(isinstance(one, str | int) for one in graph):
        graph = frame_of([{"name": str(one)} for one in graph], ["name"])
    try:
        found = _ties(graph, reading)
        if found.survey or reading.respondents or not is_one_sided(found) or (people is not None and found.arc_count):
            return found
    except GraphError:
        if people is not None and isinstance(graph, bytes | str | os.PathLike) and _source(graph).size > _HEADER_BYTES:
            raise
    return bare_list(_table(graph if people is None else people, "people"), reading)


def graph_from(graph: GraphLike, options: dict[str, Any], *, interviewing: bool = False) -> Graph:
    reading, people = Reading(ReadOptions(**_taken(options, READING))), options["people"]
    surveyed, answers = options["surveyed"], options["answers"]
    begins = interviewing or answers is not None
    if sample := sample_named(graph):
        graph, people = sample.path, sample.people_path if people is None else people
    found = _ties_or_bare_list(graph, people, reading) if begins else _ties(graph, reading)
    if people is not None and not (found.survey and not found.arc_count):
        found = with_people(found, _table(people, "people"), reading)
    if surveyed is None and begins and reading.respondents:
        surveyed = RESPONDENTS
    if surveyed is None:
        found = with_doubt_of_the_unasked(found, reading)
    else:
        by_word = isinstance(surveyed, str) and surveyed == RESPONDENTS and not Path(surveyed).is_file()
        found = with_surveyed(found, surveyed if by_word else _list_from(found, surveyed), reading)
    return found if answers is None else with_answers(found, _table(answers, "answers"), reading)


def fit_from(learned: object) -> Learned:
    """A fit, or the file of one. Work that was made with a fit stands for that fit."""
    if isinstance(learned, bytes):
        return reopen_fit(learned, "The fit")
    if isinstance(learned, str | os.PathLike):
        return reopen_fit(Path(learned), Path(learned).name)
    return learned_fit(learned)


def values_from(graph: Graph, options: dict[str, Any]) -> dict[str, Any]:
    """The declared settings, with `wins_over` or a fit turned into a strength."""
    chosen, model = _taken(options, SETTINGS), SETTINGS["model"]
    if "strategy" in chosen:
        chosen["strategy"] = _strategy(graph, chosen["strategy"], ())
    if options.get("learned") is not None:
        chosen["learned"] = fit = fit_from(options["learned"])
        if options["wins_over"] is None and chosen["strength"] is SETTINGS["strength"].default:
            chosen["strength"] = fit.setting
    if options.get("wins_over") is None:
        return chosen
    if chosen["strength"] is not SETTINGS["strength"].default:
        raise SettingsError("--strength and --wins-over are two ways to set one thing. Give only one of them.")
    strengths = {strength_for(graph, model.check(one), options["wins_over"]) for one in model.several(chosen["model"])}
    if len(strengths) != 1:
        raise SettingsError("That --wins-over is another strength under each model. Give one model, or --strength.")
    return chosen | {"strength": strengths.pop()}


def settings_from(graph: Graph, eta: int | str | None, options: dict[str, Any]) -> Settings:
    return settings_on(graph, eta, **values_from(graph, options))


def monitor_from(progress: OnProgress | bool | None, cancel: threading.Event | None) -> Monitor:
    if not (callable(progress) or progress is None or progress is False):
        raise SettingsError(f"progress must be True, or a function of one argument, not {quoted(str(progress))}.")
    if not (cancel is None or hasattr(cancel, "is_set")):
        raise SettingsError(f"cancel must be a threading.Event, not {quoted(str(cancel))}.")
    return Monitor(progress or None, cancel or threading.Event())


def with_bar(function: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
    """Lets `progress=True` stand for a bar, which goes when the call ends."""

    @functools.wraps(function)
    def shown(*arguments: Arguments.args, **given: Arguments.kwargs) -> Result:
        if given.get("progress") is not True:
            return function(*arguments, **given)
        with ProgressBar(at_once=True) as given["progress"]:
            return function(*arguments, **given)

    return shown


def _list_file(file: FilePath | bytes) -> Source:
    """A path may go on with @NAMES and :CONDITION, unless a file has that very name."""
    text = "" if isinstance(file, bytes) else os.fspath(file)
    for cut in reversed([mark.start() for mark in re.finditer(r"[@:]|\Z", text)]):
        if os.path.exists(text[:cut]) and not os.path.isdir(text[:cut]):  # noqa: PTH110, PTH112 (never raise)
            return Picked.of(_source(text[:cut]), text[cut:])
    return _source(file)


def _list_from(graph: Graph, people: FilePath | People) -> People:
    """Text is the path of a list. Where there is no such file, it may be a label or a column."""
    if isinstance(people, str):
        is_name = people in graph.labels or people.startswith(COLUMN_PREFIX)
        people = people if is_name and not os.path.isfile(people) else _list_file(people)  # noqa: PTH113 (never raises)
    return _list_file(people) if isinstance(people, bytes | os.PathLike) else people


def people_from(graph: Graph, people: FilePath | People, question: Question) -> Matches:
    return people_named(graph, _list_from(graph, people), question).known()


def _strategy(graph: Graph, wanted: Any, taken: Container[str]) -> str:
    if isinstance(wanted, os.PathLike) or (
        isinstance(wanted, str) and wanted.startswith(LIST_PREFIX) and not isinstance(wanted, OwnList)
    ):
        path = wanted.removeprefix(LIST_PREFIX).strip() if isinstance(wanted, str) else os.fspath(wanted)
        if not path:
            raise SettingsError("The strategy list: needs the name of a file, as in list:staff.txt.")
        return list_named(graph, LIST_PREFIX + path, _list_file(path))
    return name_strategy(graph, _source(wanted) if isinstance(wanted, bytes) else wanted, taken)


def strategies_from(graph: Graph, wanted: Any) -> tuple[str, ...]:
    found: list[str] = []
    for one in (wanted,) if isinstance(wanted, OwnList | OwnFunction) else RIVALS.several(wanted):
        found.append(_strategy(graph, one, found))
    return tuple(found)
