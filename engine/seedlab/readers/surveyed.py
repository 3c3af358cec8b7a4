"""Who was asked for their ties: by a list, by the rows of a survey's file, or by the answers of further interviews."""

import re
from dataclasses import replace

import numpy as np

from seedlab.errors import GraphError, SettingsError, UnknownNamesError, counted, quoted
from seedlab.graph.editing import with_tie, without_arcs
from seedlab.graph.graph import Graph
from seedlab.graph.labels import Labels, label_order
from seedlab.graph.name_matching import match_names, node_of
from seedlab.graph.survey import End, Survey
from seedlab.readers.formats import open_table
from seedlab.readers.loading import with_people
from seedlab.readers.named_people import People, people_named
from seedlab.readers.raw_graph import check_label
from seedlab.readers.reading import Reading
from seedlab.readers.tables.answers import SURVEYED, is_blank, yes_or_no
from seedlab.readers.tables.frames import in_pandas, people_table
from seedlab.readers.tables.roll import Roll, read_roll
from seedlab.readers.tables.rows import cell
from seedlab.readers.unpacking.source import Source
from seedlab.runtime.arrays import NOTHING, Array, frozen
from seedlab.settings.reading import RESPONDENTS

NAMED, INTERVIEWED = "named", "interviewed"  # the columns of an interview sheet
ONLY_NAMED = "are only named, and have no answers of their own"
_MANY, _MANY_SHARE = 10, 0.2
_STRAY = 0.05  # of the arcs with one respondent may point the other way
_FEW = 30


def with_doubt_of_the_unasked(graph: Graph, reading: Reading) -> Graph:
    """For a file with a row for each respondent."""
    asked = len({node_of(graph.labels, name) for name in reading.respondents} - {None})
    if not asked or (others := graph.node_count - asked) < max(_MANY, _MANY_SHARE * graph.node_count):
        return graph
    warning = (
        f"Of the {graph.node_count:,} people, {others:,} {ONLY_NAMED}. Taken for the whole network, a partial survey "
        f"overstates every reach. If they were not asked, say so (--surveyed {RESPONDENTS})."
    )
    return replace(graph, warnings=(*graph.warnings, warning))


def _end(graph: Graph, asked: Array, *, reverse: bool) -> End:
    sources, targets = asked[graph.sources()], asked[graph.targets]
    outward, inward = np.count_nonzero(sources & ~targets), np.count_nonzero(targets & ~sources)
    if not graph.directed or min(outward, inward) > _STRAY * max(outward, inward):
        return "either"
    return "target" if inward > outward or (inward == outward and reverse) else "source"


def _with_survey(graph: Graph, asked: Array, end: End) -> Graph:
    notes = [note for note in graph.notes if " people were surveyed" not in note]
    warnings = [one for one in graph.warnings if ONLY_NAMED not in one and " people were surveyed" not in one]
    if asked.all():
        return replace(graph, survey=None, notes=tuple(notes), warnings=tuple(warnings))
    survey = Survey(frozen(asked, np.bool_), end)
    told = {"either": "all their ties", "source": "their arcs outward", "target": "their arcs inward"}[end]
    notes.append(f"{survey.count:,} of the {len(asked):,} people were surveyed, and {told} count as known.")
    if 0 < survey.count < min(_FEW, len(asked) / 2):
        warnings.append(f"Only {survey.count:,} people were surveyed, which says little of the others' ties.")
    return replace(graph, survey=survey, notes=tuple(notes), warnings=tuple(warnings))


def with_surveyed(graph: Graph, people: People, reading: Reading) -> Graph:
    """A tie that no surveyed person could have given is left out, since it would be counted again among the unseen."""
    asked = np.zeros(graph.node_count, np.bool_)
    if isinstance(people, str) and people == RESPONDENTS:
        if not (reading.respondents or graph.directed):
            raise SettingsError(
                "This file does not tell who its respondents are. Give a list or a column (--surveyed)."
            )
        named = [node_of(graph.labels, name) for name in reading.respondents]
        asked[[node for node in named if node is not None]] = True
        asked[NOTHING if named else graph.targets if reading.options.reverse else graph.sources()] = True
    else:
        found = people_named(graph, people, SURVEYED).known()
        asked[found.nodes] = True
        graph = replace(graph, notes=(*graph.notes, *found.notes), warnings=(*graph.warnings, *found.warnings))
    if graph.arc_count and not asked.any():
        raise SettingsError("The list of those who were surveyed (--surveyed) is empty, but the graph has ties.")
    if (unsourced := ~Survey(asked).shows(graph.sources(), graph.targets)).any():
        warning = (
            f"Left out {counted(int(unsourced.sum()) // (2 - graph.directed), 'tie')} between people who were not "
            "surveyed, as nobody could have given them. Check the list of those who were (--surveyed)."
        )
        graph = replace(without_arcs(graph, unsourced), warnings=(*graph.warnings, warning))
    return _with_survey(graph, asked, _end(graph, asked, reverse=reading.options.reverse))


def _roll(table: Source | object, labels: Labels, reading: Reading) -> Roll:
    opened = open_table(table, reading) if isinstance(table, Source) else people_table(in_pandas(table))
    return read_roll(opened, labels, Reading(limits=reading.limits), lambda text: text.casefold().startswith(NAMED))


def bare_list(people: Source | object, reading: Reading) -> Graph:
    """People of whom nobody has been surveyed yet."""
    roll = _roll(people, Labels([]), reading)
    names = sorted({roll.name(row) for row in roll.rows} - {""}, key=label_order)
    if not names:
        raise GraphError("The list names nobody.")
    for label in names:
        check_label(label, "The list of people")
    name, directed = people.name if isinstance(people, Source) else "people", bool(reading.options.directed)
    notes = (f"Read as a list of people with no ties yet, named in {roll.describe(roll.key)}.",)
    graph = Graph(Labels(names), np.zeros(len(names) + 1), NOTHING, NOTHING, directed, name, notes, scheme="wc")
    graph = replace(graph, attributes=with_people(graph, people, reading).attributes)
    return with_surveyed(graph, None, reading)


def with_answers(graph: Graph, sheet: Source | object, reading: Reading) -> Graph:
    """A row counts as an interview if it names anyone, or has a yes under `interviewed`."""
    if not graph.survey:
        raise SettingsError("Answers add to a partial survey, so first say who had been surveyed (--surveyed).")
    roll = _roll(sheet, graph.labels, reading)
    headings = [heading.casefold() for heading in roll.header]
    columns = [at for at, heading in enumerate(headings) if re.fullmatch(rf"{NAMED}[ _]?\d*", heading)]
    if not columns or "name" not in headings:
        raise GraphError(f"The answers need the columns 'name' and '{NAMED}', as the interview sheet has them.")
    answers: dict[str, list[str]] = {}
    for row in roll.rows:
        texts = [cell(row, at) for at in (*columns, *range(len(headings), len(row.cells)))]
        parts = (
            part.strip() for text in texts for part in ([text] if text in graph.labels else re.split("[;|\n]", text))
        )
        named = [part for part in parts if part in graph.labels or not is_blank(part)]
        if named or (INTERVIEWED in headings and yes_or_no(cell(row, headings.index(INTERVIEWED)))):
            answers.setdefault(cell(row, headings.index("name")), []).extend(named)
    if not answers:
        raise GraphError(f"The answers are blank: no row names anyone, or has a yes under {quoted(INTERVIEWED)}.")
    if "" in answers:
        raise GraphError("A row of the answers has nobody under 'name'.")
    found = match_names(graph.labels, [*answers, *(name for named in answers.values() for name in named)])
    if found.unknown:
        raise GraphError(f"{UnknownNamesError(found.unknown)} Anyone new must first be added to the people.")
    asked, end, arcs = graph.survey.asked.copy(), graph.survey.end, graph.arc_count
    for respondent, named in answers.items():
        one, *others = (graph.labels.place(found.respelt.get(name, name)) for name in (respondent, *named))
        asked[one] = True
        for other in others:
            forward = [(one, other)] * (end != "target")
            for source, target in forward + [(other, one)] * (end != "source"):
                if source != target and graph.find_arc(source, target) is None:
                    graph = with_tie(graph, source, target, None)
    ties = counted((graph.arc_count - arcs) // (2 - graph.directed), "new tie")
    notes = *graph.notes, *found.notes, f"Added {counted(len(answers), 'interview')}, with {ties}."
    return _with_survey(replace(graph, notes=notes, warnings=(*graph.warnings, *found.warnings)), asked, end)
