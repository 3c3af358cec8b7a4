"""What a tab has open, as its browser remembers it: settings, and the ids of kept work. It names no person.

It comes from the browser, so it is untrusted input. Browsers have these fields stored: do not rename them.
"""

import json
from dataclasses import asdict, dataclass, field
from typing import Any

from seedlab.errors import SeedlabError
from seedlab.graph import Graph
from seedlab.learning import Fit
from seedlab.plans import Plan
from seedlab.saved import graph_of, settings_in
from ui.jobs.sweep import Sweep
from ui.state.live_page import mark_of
from ui.state.workspace import Workspace
from ui.storage.kept import Kept

_KINDS = {
    "graph": "graph",
    "live": "live campaign",
    "compare": "comparison",
    "experiments": "sweep",
    "fit": "fit",
    "plan": "plan",
}


@dataclass(frozen=True)
class TabState:
    items: dict[str, str] = field(default_factory=dict)
    settings: dict[str, str] = field(default_factory=dict)  # of all pages, as in a link
    link: dict[str, str] = field(default_factory=dict)  # the page's own
    view: dict[str, str] = field(default_factory=dict)

    @classmethod
    def parsed(cls, text: Any) -> "TabState":
        try:
            stored = json.loads(text[:20_000])
            return cls(**{part: {name: str(value) for name, value in stored[part].items()} for part in asdict(cls())})
        except (ValueError, TypeError, KeyError, AttributeError, RecursionError):
            return cls()


def items_of(workspace: Workspace) -> dict[str, str]:
    sweeps = (page.sweep.kept if page.sweep else None for page in (workspace.compare, workspace.experiments))
    fit, plan = workspace.kept_fit if workspace.fit else None, workspace.plan.kept
    kept = dict(zip(_KINDS, (workspace.kept_graph, workspace.live.kept, *sweeps, fit, plan), strict=True))
    items = {role: one.id for role, one in kept.items() if one and one.cover.revision and not one.deleted}
    items |= {"working": "1"} if plan and plan.cover.title == workspace.plan.working_title else {}
    return items | ({"beside": workspace.live.beside} if "live" in items else {})


def _find(workspace: Workspace, role: str, item: str) -> Kept | None:
    try:
        if kept := workspace.store.open(item):
            return kept
        why = "it was deleted or made room for newer work, or this server keeps its files elsewhere"
        why = why if workspace.store.folder else "this server was started without a data folder"
        why = why.replace(" or made room for newer work", "") if role == "live" else why
        problem = f"is gone: {why}. If you downloaded it, upload that file on the Graph page."
    except SeedlabError as error:
        problem = f"cannot be opened. {error}"
    workspace.losses.append(f"The {_KINDS[role]} that you had open {problem}")
    return None


def reopen_items(workspace: Workspace, items: dict[str, str]) -> None:
    """Reopens the tab's kept work. Whatever is missing or damaged is reported in `workspace.losses`."""
    found = {role: kept for role in _KINDS if role in items and (kept := _find(workspace, role, items[role]))}
    if (kept := found.get("graph")) and not isinstance(kept.work, Fit):
        workspace.use(graph_of(kept.work), None, kept)
    if (kept := found.get("fit")) and not isinstance(kept.work, Graph):
        workspace.form.enter("learned", kept.work if isinstance(kept.work, Fit) else settings_in(kept.work).learned)
        workspace.kept_fit = kept
    if (
        (kept := found.get("plan"))
        and isinstance(kept.work, Plan)
        and mark_of(kept.work.graph) == mark_of(workspace.graph)
    ):
        kept.work.graph = workspace.graph
        workspace.plan.show(kept.work, kept)
        workspace.plan.working_title = kept.cover.title if "working" in items else None
        workspace.own.take_from_saved(kept.work.inputs.rivals)
    if (kept := found.get("live")) and kept.id.startswith("live-"):
        workspace.live.open(kept, workspace.graph)
        workspace.live.beside = items.get("beside", "")
    for role, page in (("compare", workspace.compare), ("experiments", workspace.experiments)):
        if (kept := found.get(role)) and kept.id.startswith("sweep-"):
            page.sweep = Sweep.held(kept)
