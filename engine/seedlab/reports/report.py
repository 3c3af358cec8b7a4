"""The page that every report shares: the recommendation first, and assumptions, reading notes and the command last."""

import re
from datetime import date
from pathlib import Path

from seedlab.campaigns.campaign import Campaign
from seedlab.campaigns.doubts import remarks_of
from seedlab.campaigns.live import LiveCampaign
from seedlab.diffusion.strength import guess_sentence, strength_sentence
from seedlab.errors import counted, without_flags
from seedlab.experiments.comparison import Comparison
from seedlab.experiments.weaker import if_weaker
from seedlab.learning.fit import Fit, fit_of
from seedlab.plans.plan import Plan
from seedlab.plans.words import joined
from seedlab.reports.of_campaigns import live_report, run_report, with_advice
from seedlab.reports.of_comparisons import comparison_report
from seedlab.reports.of_fits import check_section, fit_report
from seedlab.reports.of_plans import plan_report
from seedlab.reports.parts import Draft, bullets, escaped, paragraph, section
from seedlab.reports.reproducing import files_for, promise_of
from seedlab.runtime.progress import Monitor
from seedlab.saved.writing import Result, settings_in, strategies_of
from seedlab.settings.campaign import MODELS, Settings
from seedlab.settings.own_strategies import lists_among
from seedlab.version import __version__

_POLICY = "default-src 'none'; style-src 'unsafe-inline'"
_NAMES_OF_A_FILE = 40
_FLAG, _UNBROKEN = (
    re.compile(r"--[a-z-]+ \S{1,20}(?!\S)"),
    r'<span class="short">\g<0></span>',
)  # a line may break at a hyphen


def _draft(work: Result, threads: int) -> Draft:
    settings = settings_in(work)
    if isinstance(work, Plan):
        draft = plan_report(work)
    elif isinstance(work, Comparison):
        draft = comparison_report(work)
    else:
        draft = run_report(work) if isinstance(work, Campaign) else live_report(work)
    remarks = [line for line in remarks_of(work.graph, settings) if line not in draft.lead]
    draft.lead += remarks
    draft.assumptions = [line for line in draft.assumptions if line not in remarks]
    draft.sections.append(check_section(fit_of(settings)))
    learned = bool(settings.learned or (isinstance(work, LiveCampaign) and work.advice and work.advice.learned))
    if not isinstance(work, Plan) and (guess := guess_sentence(work.graph, settings.model, learned=learned)):
        draft.lead.append(" ".join([guess, *(one.sentence() for one in if_weaker(work, threads, Monitor()))]))
    return draft


def _shared_assumptions(work: Result) -> list[str]:
    graph = work.graph
    cells: list[Settings] = list(work.cells) if isinstance(work, Comparison) else [work.settings]
    briefs = dict.fromkeys(cell.brief_line("the target") for cell in cells if cell.brief_line())
    models = dict.fromkeys((cell.model, cell.needs_line(), cell.strength) for cell in cells)
    ties = counted(graph.arc_count, "one-way tie") if graph.directed else counted(graph.arc_count // 2, "tie")
    return [
        f"The network is {graph.name}: {counted(graph.node_count, 'person', 'people')} and {ties}.",
        *(f"The brief: {line}." for line in briefs),
        *(
            f"The model is {MODELS[model][0]}. {MODELS[model][1]}{f' {needs}' * bool(needs)} "
            f"{strength_sentence(graph, model, strength)}"
            for model, needs, strength in models
        ),
    ]


def _page(draft: Draft, heading: str, own_title: bool, small_print: list[str], lead_title: str) -> bytes:
    """It is dated today."""
    today = date.today()
    parts = [
        '<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">',
        f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">',
        f"<title>{escaped(heading)}</title>",
        f"<style>{Path(__file__).with_suffix('.css').read_text(encoding='utf-8')}</style>",
        f"<main><h1>{escaped(heading)}</h1>",
        paragraph(f"{draft.subject}, " * own_title + f"{today.day} {today:%B %Y}", "date"),
        f'<section class="lead"><h2>{lead_title}</h2>{"".join(map(paragraph, draft.lead))}</section>',
        *draft.sections,
        '<div class="small">',
        *small_print,
        "</div></main></html>",
    ]
    return "\n".join(parts).encode(errors="replace")


def _command(title: str, work: Result | Fit, command: str) -> str:
    made = paragraph(f"Made with seedlab {__version__}. {promise_of(work)}:")
    files = [f"{name} lists {joined(names, _NAMES_OF_A_FILE)}." for name, names in files_for(work).items()]
    return section(title, made, f"<pre>{_FLAG.sub(_UNBROKEN, escaped(command))}</pre>", bullets(files))


def html_report(work: Result | Fit, command: str, title: str = "", threads: int = 1) -> bytes:
    """A title that is only the graph's name gives way to one that says what this is."""
    if isinstance(work, Fit):
        draft = fit_report(work)
        small_print = [section("Assumptions", bullets(draft.assumptions)), _command("To use it", work, command)]
        return _page(draft, title.strip() or "What a past campaign tells", bool(title.strip()), small_print, "Findings")
    work = with_advice(work) if isinstance(work, LiveCampaign) else work
    graph, draft = work.graph, _draft(work, threads)
    own_title = title.strip() not in ("", graph.name)
    warnings = [*graph.warnings, *(one for one in work.warnings if one not in draft.lead)]
    doubts = [f"Reading the files gave {counted(len(warnings), 'warning')}. Check the end of this report."]
    draft.lead += doubts * bool(warnings)
    lists = [f"{name}: {note}" for name, one in lists_among(strategies_of(work)).items() for note in one.notes]
    notes = [*(f"Warning: {warning}" for warning in warnings), *graph.notes, *lists]
    small_print = [
        section("Assumptions", bullets(map(without_flags, [*_shared_assumptions(work), *draft.assumptions]))),
        section("How the files were read", bullets(map(without_flags, notes))),
        _command("To repeat it", work, command),
    ]
    heading = title if own_title else f"{draft.subject} for {graph.name}"
    return _page(draft, heading, own_title, small_print, "Recommendation")
