"""The brief, in plain words."""

from functools import partial

import streamlit as st

from seedlab.errors import SeedlabError
from seedlab.plans import Plan
from seedlab.readers import ADOPTED, APPROACHED, EXCLUDED, marked_as_adopters
from seedlab.settings import PLAN_RIVALS, SETTINGS, UNNAMED_LIST, adviser_for, short_title
from seedlab.strategies import as_shortlist, column_strategies
from ui.state.workspace import Workspace
from ui.views.own_list import own_list_field
from ui.views.people import PeopleField
from ui.views.reading_options import show_warning
from ui.widgets.binding import kept, shown_as
from ui.widgets.brief import BriefControl
from ui.widgets.settings import form_needs, form_strength, form_widget, graph_line, offer_ways_out
from ui.widgets.strategies import strategy_picker
from ui.widgets.text import help_line, paragraph, show_error

_FOLDED = (
    "audience",
    "group",
    "each_group",
    "outside",
    "confidence",
    "strength",
    "model",
    "needs",
    "epsilon",
    "rng_seed",
)
_SURVEY_BRIEF = {"cost": "fee", "accept": "chance", "group": "village"}


def _deadline(workspace: Workspace) -> None:
    page, form = workspace.plan, workspace.form
    bound = shown_as("plan-deadline", page.deadline or None, lambda rounds: setattr(page, "deadline", rounds or 0))
    st.number_input(
        "Rounds allowed",
        value=None,
        step=1,
        placeholder="No deadline",
        help="After each round you see who has adopted, and choose again.",
        **bound,
    )
    if not page.deadline:
        st.number_input(
            "People in each round",
            step=1,
            **shown_as("plan-batch", form.entered["batch"], partial(form.enter, "batch")),
        )


def _try_the_survey(workspace: Workspace) -> None:
    workspace.use_sample("survey")
    workspace.form.enter_several({**_SURVEY_BRIEF})


def _model(workspace: Workspace) -> None:
    form_widget(workspace.form, SETTINGS["model"])
    form_needs(workspace.form, workspace.form.entered["model"])
    form_widget(workspace.form, SETTINGS["rng_seed"])


def sidebar(workspace: Workspace) -> None:
    form = workspace.form
    workspace.plan.follow_deadline(form)
    with st.sidebar:
        graph_line(workspace.graph)
        if workspace.fit:
            paragraph("Learned from a past campaign.", "sl-verdict")
        bound = shown_as("plan-target", form.entered["eta"], partial(form.enter, "eta"))
        st.text_input(
            "People to reach", placeholder="As many as possible", help="A count, or a percentage such as 10%.", **bound
        )
        if "%" in str(form.entered["eta"]) and (settings := workspace.settings()).eta and not form.problem:
            help_line(f"That is {settings.eta:,} in all.")
        brief = BriefControl(workspace.graph, form.entered, form.enter_several)
        brief.main_fields(partial(_deadline, workspace))
        if workspace.sample and not workspace.graph.attributes:
            st.button("Try the sample survey", on_click=_try_the_survey, args=(workspace,))
        brief.other_fields(bool(workspace.plan.deadline))
        form_strength(workspace, str(form.entered["model"]), partial(_model, workspace), "Strength and model")
        usual = workspace.fit and workspace.fit.setting
        set_elsewhere = [
            f"{SETTINGS[name].title}: {'yes' if value is True else short_title(value) if name == 'model' else value}."
            for name, value in form.values(_FOLDED).items()
            if value != SETTINGS[name].default and (name, value) != ("strength", usual)
        ]
        help_line(" ".join(set_elsewhere).replace(" ε (epsilon)", "").replace("η", "Target"))


def people_fold(workspace: Workspace) -> None:
    page, graph = workspace.plan, workspace.graph
    fold = st.popover("Your list and pins", icon=":material/group:", key="plan-people", on_change="rerun")
    if not fold.open:
        return
    with fold, st.container(width=640, gap="xsmall"):
        own_list_field(workspace)
        lists = [
            name for name in column_strategies(graph) if as_shortlist(graph, name) != name and name not in page.against
        ]
        without = adviser_for(workspace.form.entered["model"]), UNNAMED_LIST, *PLAN_RIVALS, *lists, "optimal"
        strategy_picker(
            workspace,
            "Also compare with",
            page.against,
            without,
            own_first=True,
            placeholder="A column of the people table, or another rule",
            **kept(page, "against"),
        )
        fields = {
            "Pinned for the first round": (page.pinned, APPROACHED),
            "Struck out": (page.struck, EXCLUDED),
            "Adopted already": (page.active, ADOPTED),
        }
        for title, (entry, question) in fields.items():
            people = PeopleField(entry, graph, question, f"plan-{title}", partial(page.keep_apart, entry))
            people.show(title, "Type a name, or use List")
            people.unknown_names()
        help_line("Nobody who is struck out is ever approached, by this plan or by the other methods.")


def offer_past_adopters(workspace: Workspace, plan: Plan) -> None:
    def count_them() -> None:
        page, adopters = workspace.plan, marked_as_adopters(plan.graph)[1]
        page.active.enter(plan.graph.labels.of(adopters), {})
        page.keep_apart(page.active)

    doubts = plan.on_past_adopters()
    with st.container(
        horizontal=True, vertical_alignment="center", wrap=False, key="past" if doubts else "hidden-past"
    ):
        for doubt in doubts:
            show_warning(doubt)
            st.button("They have adopted already", on_click=count_them)


def current_plan(workspace: Workspace) -> Plan | SeedlabError:
    """A brief that is at fault gets no plan at all, since one for another brief could be taken for it."""
    page, graph = workspace.plan, workspace.graph
    try:
        if any(entry.unknown for entry in (*page.entries(), workspace.own.shortlist)):
            raise SeedlabError("Some names are not in the graph. Settle them under “Your list and pins”.")
        return page.ask(graph, page.inputs(graph, workspace.form, workspace.own), workspace.store)
    except SeedlabError as error:
        page.stop()
        page.plan = None
        return error


def show_fault(workspace: Workspace, error: SeedlabError) -> None:
    show_error(error)
    offer_ways_out(workspace, error)
