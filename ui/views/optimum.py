"""The strategies against the true optimum, on a graph that the user edits."""

import math
from functools import partial

import streamlit as st

from seedlab.diffusion import MOST_NODES
from seedlab.errors import SeedlabError, WeightsError
from seedlab.experiments import Gap, Optimum
from seedlab.graph import Graph
from seedlab.settings import Settings
from ui import network
from ui.jobs.tiny_graph import TinyGraph, rows_of
from ui.network.frames import cascade_frame
from ui.state.samples import SAMPLES, teaching_graph
from ui.state.workspace import Workspace
from ui.views.guessed import guess_line
from ui.widgets.binding import shown_as
from ui.widgets.progress import follow
from ui.widgets.settings import form_model, offer_rescale
from ui.widgets.text import help_line, paragraph, show_error, table
from ui.wording import narration, palette
from ui.wording.markup import Markup, bar, name, swatch, unseen

_STAND_IN = "village"
_NO_SIDEBAR = '<style>[data-testid="stSidebar"] { display: none; }</style>'  # Streamlit leaves the last view's, empty


def _is_tiny(graph: Graph) -> bool:
    return graph.node_count <= MOST_NODES and not graph.survey


def _tiny_graph(workspace: Workspace) -> TinyGraph:
    """The loaded graph and its target if the optimum can take it, and else a sample. Edits last as long as those."""
    page, own = workspace.compare, _is_tiny(workspace.graph)
    start = workspace.graph if own else teaching_graph(_STAND_IN)
    if not page.tiny or page.tiny.start is not start:
        page.drop_tiny()
        page.tiny = TinyGraph(start, int(SAMPLES[_STAND_IN].eta))
    if own and page.tiny.followed_eta != (eta := max(int(workspace.settings().eta), 1)):
        page.tiny.eta = page.tiny.followed_eta = eta
    return page.tiny


def _editor(workspace: Workspace, tiny: TinyGraph) -> None:
    import pandas as pd  # slow to import

    loaded = workspace.graph
    if tiny.start is loaded:
        paragraph(f"The arcs of {name(loaded.name)}")
    else:
        lack = f"at most {MOST_NODES} nodes" if loaded.node_count > MOST_NODES else "a graph whose ties are all known"
        paragraph(f"The optimum takes {lack}. So this is <b>a made-up village</b>, and not {name(loaded.name)}.")
    key = f"arcs-{tiny.identity}"
    if key not in st.session_state:  # the editor forgets its changes on another page
        tiny.first_rows = tiny.rows
    kinds = {"From": "string", "To": "string", "Probability": "float"}
    edited = st.data_editor(
        pd.DataFrame(tiny.first_rows, columns=list(kinds)).astype(kinds),
        key=key,
        num_rows="dynamic",
        height=420,
        row_height=28,
    )
    help_line(f"Double-click a cell to change it, or add an arc in the last row. At most {MOST_NODES} nodes.")
    if workspace.settings().strength != 1 or workspace.settings().briefed:
        help_line("This view takes the table as it stands, without the strength and the brief.")
    try:
        tiny.edit(edited.to_dict("records"))
    except SeedlabError as error:
        show_error(f"{error} The picture and the figures are those of the last good table.")
    if tiny.rows != rows_of(tiny.start):
        st.button("Undo the changes", on_click=workspace.compare.drop_tiny)


def _set_eta(workspace: Workspace, tiny: TinyGraph, eta: int) -> None:
    tiny.eta = eta
    if tiny.start is workspace.graph and eta <= tiny.start.node_count:
        workspace.form.enter("eta", str(eta))


def _distance(gap: Gap) -> str:
    return f"misses η {gap.miss_chance:.1%} of the time" if gap.ratio is None else f"{gap.ratio:.2f}×"


def _results(optimum: Optimum, settings: Settings) -> None:
    paragraph(
        f"No strategy can reach η = {optimum.eta} with fewer than <b>{optimum.expected_seeds:.3f} seeds</b> on "
        f"average. The best first seed is {name(optimum.first_seed)}.",
        "sl-lead",
    )
    gaps = sorted(
        optimum.gaps, key=lambda gap: (gap.ratio is None, round(gap.expected_seeds, 9), gap.strategy != "optimal")
    )
    promised = math.isfinite(optimum.guarantee)
    longest = optimum.guarantee if promised else max([1, *(gap.ratio or 0 for gap in gaps)])
    rows = [
        {
            "Strategy": swatch(palette.colour(gap.strategy), palette.title(gap.strategy)),
            "Seeds": f"{gap.expected_seeds:.3f}",
            "Times the optimum": _distance(gap),
            unseen("As a bar"): bar(gap.ratio / longest, palette.colour(gap.strategy)) if gap.ratio else "",
        }
        for gap in gaps
    ]
    promise = (
        Markup("<b>ASTI's published guarantee</b>"),
        f"{optimum.guarantee * optimum.expected_seeds:.1f}",
        f"{optimum.guarantee:.1f}×",
        bar(1, palette.GUIDE),
    )
    table([*rows, dict(zip(rows[0], promise, strict=True))] if rows and promised else rows, "sl-whole")
    help_line(
        "Averages over every realization, for one draw of each strategy's own samples, at tolerance ε = "
        f"{settings.epsilon}. {narration.guarantee(settings)}"
    )


def against_the_optimum(workspace: Workspace) -> None:
    st.html(_NO_SIDEBAR)
    tiny = _tiny_graph(workspace)
    left, middle, right = st.container(key="stage").columns([3, 4, 4])
    with left:
        _editor(workspace, tiny)
    graph = tiny.graph
    tiny.eta = min(tiny.eta, graph.node_count)
    with right:
        with st.container(horizontal=True):
            st.slider(
                "Target η (eta)",
                1,
                max(graph.node_count, 2),
                **shown_as("tiny-eta", tiny.eta, partial(_set_eta, workspace, tiny)),
            )
            model = form_model(workspace.form)
        try:
            settings = Settings(tiny.eta, model=model, **workspace.form.values(["needs"], [model]))
        except SeedlabError as error:
            show_error(f"{error} Until then this view uses the usual need.")
            settings = Settings(tiny.eta, model=model)
        tiny.ask(settings)
        running, optimum = bool(tiny.job and tiny.job.running), tiny.optimum
        follow(tiny.job, "optimum", redraw_every=1)
        if tiny.start is workspace.graph and isinstance(workspace.form.problem, WeightsError):
            offer_rescale(workspace)
        if running and tiny.job and not tiny.job.running:
            st.rerun()
        if optimum:
            _results(optimum, settings)
            if tiny.start is workspace.graph:
                guess_line(workspace.graph, settings)
    with middle:
        frame = cascade_frame(graph, network.hold_graph(graph), [], palette.colour("optimal"), "optimum")
        best = [graph.labels.find(optimum.first_seed)] if optimum else []
        network.draw(frame, "optimum", height="520px", chosen=best, legend={"node:chosen": "The best first seed"})
