"""Opening saved work on the page and the view that it was saved from."""

from seedlab.campaigns import Campaign, LiveCampaign
from seedlab.experiments import Comparison
from seedlab.graph import Graph
from seedlab.learning import Fit
from seedlab.plans import Plan
from seedlab.saved import graph_of, settings_in, strategies_of
from seedlab.settings import READING
from ui.jobs.stepper import Stepper
from ui.jobs.sweep import Sweep
from ui.session.links import follow_link
from ui.state.compare_page import stress_strengths
from ui.state.settings_form import eta_text
from ui.state.workspace import Workspace
from ui.storage.kept import Kept


def _show_sweep(workspace: Workspace, kept: Kept, comparison: Comparison) -> str:
    grid, compare = comparison.grid, workspace.compare
    stressed = grid["true_strength"] == stress_strengths(grid["strength"][0])
    single = {name: values[0] for name, values in grid.values.items() if len(values) == 1 and name != "strategy"}
    single |= {"true_strength": None} if stressed else {}
    single["survey"] = None
    page = compare if kept.cover.page == "Compare" and len(single) == len(grid.values) - 1 else workspace.experiments
    sweep = Sweep.held(kept)
    page.drop_sweep()
    page.sweep = sweep
    if page is compare:
        workspace.form.entered |= single | {"eta": eta_text(single["eta"])}
        compare.view, compare.strategies, compare.realizations = (
            "many",
            list(map(str, grid["strategy"])),
            grid.realizations,
        )
        compare.stress, compare.shares = int(stressed), ", ".join(map(str, filter(None, grid["survey"])))
        return "Compare"
    workspace.form.entered |= {**grid.fixed(), "rounds": None}
    workspace.experiments.show(grid.values, grid.realizations)
    if len(grid["eta"]) == 1 and not kept.cover.page:  # from Python or the command line, with no curve to draw
        workspace.experiments.tab = "Table"
    return "Experiments"


def _show_run(workspace: Workspace, kept: Kept, run: Campaign) -> str:
    workspace.form.show(run.settings)
    if kept.cover.page == "Compare":  # the file holds one of the rivals, and the others are played again
        workspace.compare.view = "race"
        workspace.own.take_from_cover(run.graph, kept.cover.view)
        return "Compare"
    workspace.runs.of(run.graph, [run.settings], Stepper([run])).go_to(len(run.rounds))
    if kept.cover.page:
        workspace.arrival.round = min(workspace.arrival.round or 0, len(run.rounds))
    return "Step through"


def open_kept(workspace: Workspace, kept: Kept) -> str:
    """Returns the title of the page that shows it."""
    work, view = kept.work, kept.cover.view
    if isinstance(work, Fit):
        workspace.use_fit(work, kept)
        workspace.graph_page.section = "past"
        return "Graph"
    workspace.use(graph_of(work), None, kept)
    if not isinstance(work, Graph | LiveCampaign) and settings_in(work).learned:
        workspace.kept_fit = kept
    workspace.losses.clear()
    follow_link(workspace, {name: view[name] for name in view.keys() - {"graph", "run", *READING}})
    workspace.own.take_from_saved(strategies_of(work))
    if isinstance(work, Plan):
        workspace.form.show(work.settings, without=("strategy", "rounds", "realization"))
        workspace.plan.show(work, kept)
        workspace.plan.shared_deadline = workspace.form.entered["rounds"]
        return "Plan"
    if isinstance(work, LiveCampaign):
        workspace.live.open(kept, work.graph)
        return "Live campaign"
    if isinstance(work, Comparison):
        return _show_sweep(workspace, kept, work)
    return _show_run(workspace, kept, work) if isinstance(work, Campaign) else "Graph"
