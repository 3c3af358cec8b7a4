"""A widget for each declared setting, and the sidebar that they make."""

import math
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from seedlab.diffusion import brief_of
from seedlab.errors import SeedlabError, WeightsError, counted
from seedlab.graph import Graph
from seedlab.settings import BRIEF, SETTINGS, USUAL_NEED, Setting, Settings, adviser_for, short_title, takes_needs
from seedlab.strategies import LARGE_GRAPH_NODES, STRATEGIES, find_strategy
from ui.state.settings_form import SettingsForm
from ui.state.workspace import Workspace
from ui.widgets.binding import shown_as
from ui.widgets.brief import BriefControl
from ui.widgets.strength import strength_control
from ui.widgets.text import help_line, paragraph, show_error
from ui.wording.markup import escaped, literal, name

# These are not among the sidebar's rows.
ELSEWHERE = ("needs", "strength", "true_strength", "true_model", "survey", "learn", "learned", *BRIEF)
_SELDOM_SET = ("rng_seed", "realization")  # their help is a tooltip


def choices_of(setting: Setting, only: Sequence[str] = ()) -> Mapping[str, tuple[str, str]]:
    if setting.name == "strategy":
        return {one.name: (one.title, one.summary) for one in map(find_strategy, only or STRATEGIES)}
    return setting.choices


def setting_widget(setting: Setting, bound: dict[str, Any], only: Sequence[str] = (), remark: str = "") -> None:
    """`bound` comes from `shown_as` or `kept`. `only` narrows the choices."""
    about = setting.help
    if setting.name in _SELDOM_SET:
        bound = {**bound, "help": about}
    if choices := choices_of(setting, only):
        blank: dict[str, Any] = {"index": None, "placeholder": "As believed"} if setting.default is None else {}
        chosen = st.selectbox(
            setting.title, list(only or choices), format_func=lambda key: choices[key][0], **blank, **bound
        )
        about = about if blank else choices[chosen][1]
    elif setting.kind is str:
        st.text_input(setting.title, **bound)
    elif setting.kind is bool:
        st.checkbox(setting.title, **bound)
    else:
        empty: dict[str, Any] = {"value": None} if setting.default is None else {}
        style = "%g" if setting.kind is float else None
        st.number_input(setting.title, step=setting.kind(setting.step), format=style, **empty, **bound)
    if setting.name not in _SELDOM_SET:
        help_line(f"{about} {remark}")


def form_widget(form: SettingsForm, setting: Setting, remark: str = "", only: Sequence[str] = ()) -> None:
    bound = shown_as(f"setting-{setting.name}", form.entered[setting.name], partial(form.enter, setting.name))
    setting_widget(setting, bound, only, remark)


def needs_field(key: str, needs: int | str | None, enter: Callable[[str | None], object], **options: Any) -> None:
    bound = shown_as(key, "" if needs is None else str(needs), lambda text: enter(text.strip() or None))
    about = "A count, a percentage of one's friends such as 50%, or the name of a column."
    st.text_input(SETTINGS["needs"].title, placeholder=str(USUAL_NEED), help=about, **bound, **options)


def form_needs(form: SettingsForm, *models: str | None, **options: Any) -> None:
    """It appears only under a model that takes it."""
    if takes_needs(*models):
        needs_field("setting-needs", form.entered["needs"], partial(form.enter, "needs"), **options)


def form_model(form: SettingsForm, **options: Any) -> str:
    """The model and its need in a row, for a view that has no sidebar."""
    model = str(form.entered["model"])
    bound = shown_as("model-buttons", model, partial(form.enter, "model"))
    st.segmented_control(
        "Model", list(SETTINGS["model"].choices), format_func=short_title, required=True, **options, **bound
    )
    form_needs(form, model, width=140)
    return model


def _true_world(form: SettingsForm, without: tuple[str, ...]) -> None:
    for one in ("true_strength", "true_model"):
        if one not in without:
            form_widget(form, SETTINGS[one])


def folds() -> DeltaGenerator:
    """The row for the buttons of the strength and the brief."""
    return st.container(horizontal=True, wrap=False, gap="xsmall")


def folded_line(settings: Settings, *, learned: bool = False, more: str = "") -> None:
    """What the folds hold. It stands apart from their buttons, since a popover closes when its label changes."""
    strength = "The strength is learned." if learned else f"Strength {settings.strength:g}." * (settings.strength != 1)
    if settings.learned and not learned:
        own = settings.strength != settings.learned.setting
        strength = f"Learned from a past campaign{', but' if own else ':'} strength {settings.strength:g}."
    world = f"True strength {settings.true_strength:g}." if settings.true_strength else ""
    true_model = f"True model: {short_title(settings.true_model)}." if settings.true_model else ""
    brief = f"Brief: {settings.brief_line()}." * bool(settings.brief_line())
    line = " ".join(filter(None, (strength, world, true_model, brief, more)))
    with st.container(key="folded" if line else "hidden-folded"):
        paragraph(escaped(line), "sl-verdict")


def past_campaign_button(workspace: Workspace) -> None:
    label = "The fit in use" if workspace.fit else "Learn from a past campaign"
    if st.button(label, type="tertiary", icon=":material/history:"):
        workspace.graph_page.section = "past"
        st.switch_page("pages/graph.py")


def form_strength(
    workspace: Workspace, model: str, others: Callable[[], None] = lambda: None, title: str = "Strength"
) -> None:
    form = workspace.form

    def more() -> None:
        others()
        past_campaign_button(workspace)

    entered = form.entered["strength"]
    usable = isinstance(entered, float) and 0 < entered < math.inf
    strength = float(entered or 1) if usable else workspace.settings().strength
    strength_control(workspace.graph, model, strength, partial(form.enter, "strength"), more, title)


def graph_line(graph: Graph) -> None:
    paragraph(f"{name(graph.name)}<br>{counted(graph.node_count, 'node')}, {counted(graph.arc_count, 'arc')}")
    if graph.survey:
        help_line(f"{graph.survey.count:,} of them were surveyed.")
    if graph.warnings:
        label = f"{counted(len(graph.warnings), 'warning')}: check the file"
        st.page_link("pages/graph.py", label=f":orange[**{label}**]", icon=":material/warning:")


def brief_warnings(graph: Graph, settings: Settings) -> None:
    """On how the audience and the groups were read."""
    for warning in brief_of(graph, settings).warnings:
        st.warning(literal(warning), icon=":material/warning:")


def _offer_the_adviser(workspace: Workspace, model: str) -> None:
    """In place of ASTI, where that is blind or slow."""
    if takes_needs(model) or workspace.graph.node_count >= LARGE_GRAPH_NODES:
        label = "Try Lookahead, made for this model" if takes_needs(model) else "Large graph: try the faster ASTI+"
        st.button(label, on_click=workspace.form.enter, args=("strategy", adviser_for(model)))


def settings_sidebar(workspace: Workspace, *, without: tuple[str, ...] = ()) -> Settings:
    settings, form = workspace.settings(), workspace.form
    model, strategy = form.entered["model"], form.entered["strategy"]
    offered = workspace.own.for_one_run(workspace.graph, str(strategy))
    with st.sidebar:
        graph_line(workspace.graph)
        folded_line(settings)
        for setting in SETTINGS.values():
            if setting.name in (*without, *ELSEWHERE) or (setting.name == "batch" and settings.rounds):
                continue
            form_widget(
                form,
                setting,
                f"Now {settings.eta:,}." if setting.name == "eta" and settings.eta else "",
                offered * (setting.name == "strategy"),
            )
            if setting.name == "strategy" and strategy == "asti":
                _offer_the_adviser(workspace, model)
            if setting.name == "model":
                form_needs(form, model, form.entered["true_model"])
        with folds():
            form_strength(workspace, settings.model, partial(_true_world, form, without))
            BriefControl(workspace.graph, form.entered, form.enter_several).show()
    _show_problem(workspace, settings)
    return settings


def plus_note(workspace: Workspace, strategies: Sequence[str]) -> None:
    """For the pages that take several strategies."""
    if "asti-plus" in strategies or workspace.graph.node_count >= LARGE_GRAPH_NODES:
        with st.sidebar:
            help_line("ASTI+ is seedlab's own extension of ASTI. On a large graph it is much faster.")


def offer_rescale(workspace: Workspace) -> None:
    st.button("Rescale the weights for LT", type="primary", on_click=workspace.rescale)


def offer_ways_out(workspace: Workspace, problem: SeedlabError) -> None:
    if isinstance(problem, WeightsError):
        offer_rescale(workspace)
    elif workspace.fit and (workspace.fit.needs or workspace.fit.model != workspace.form.entered["model"]):
        st.button("Stop using the fit", on_click=workspace.use_fit, args=(None,))


def _show_problem(workspace: Workspace, settings: Settings) -> None:
    problem = workspace.form.problem
    doubts = brief_of(workspace.graph, settings).warnings
    with st.container(key="problem" if problem or doubts else "hidden-problem"):
        brief_warnings(workspace.graph, settings)
        if problem:
            show_error(
                f"{problem} Until then this page uses η = {settings.eta:,}, {short_title(settings.model)}, "
                f"ε = {settings.epsilon:g}, a batch of {settings.batch:,} and a strength of {settings.strength:g}."
                + f" Its brief: {settings.brief_line() or 'none'}."
                * any(workspace.form.entered[name] != SETTINGS[name].default for name in BRIEF)
            )
        if problem:
            offer_ways_out(workspace, problem)
