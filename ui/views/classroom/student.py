"""The students' page. It has no workspace, and can only join, vote and seed.

A tap redraws one fragment, and an empty fragment looks now and then whether the teacher has moved on. Streamlit queues
a fragment's runs, whereas a run of the whole page stops the one before it, which could lose a tap.
"""

import hashlib
import re
import secrets
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

import streamlit as st

from seedlab.diffusion import Cascade
from seedlab.errors import counted
from ui import network
from ui.network.frames import cascade_frame
from ui.state.classroom.activities import ClassError, Puzzle, Vote
from ui.state.classroom.room import MOST_NICKNAME_CHARACTERS, Room
from ui.state.classroom.school import CODE_LENGTH, SCHOOL
from ui.views.play import rival_title, verdict
from ui.views.standing import meter
from ui.widgets.text import help_line, paragraph, show_error
from ui.wording import class_results, palette
from ui.wording.markup import escaped, literal, name

COOKIE = "seedlab-student"
_LOOK_SECONDS = 2
_MOST_LOOKS = 33  # of a whole class in a second
_LEGEND = {"node:freshSeed": "Seed", "node:fresh": "New", "node:earlier": "Active", "node:inactive": "Inactive"}
_LEGEND |= {"arc:fired": "Arc fired", "arc:failed": "Arc failed"}
_KEEP_TOKEN = (Path(__file__).parent / "token.js").read_text(encoding="utf-8")
_NO_COOKIES = "<p hidden>This browser keeps no cookies. If you reload or it sleeps, it will forget who you are.</p>"


def _token() -> str:
    if "token" not in st.session_state:
        cookie = st.context.cookies.get(COOKIE, "")
        st.session_state.token = cookie if re.fullmatch("[0-9a-f]{32}", cookie) else secrets.token_hex(16)
    keep = st.components.v2.component("seedlab_student", html=_NO_COOKIES, js=_KEEP_TOKEN)
    keep(key="token-keeper", data={"name": COOKIE, "token": st.session_state.token})
    return hashlib.sha256(st.session_state.token.encode()).hexdigest()[:32]  # a class's file must not hold the cookie


def _attempt(action: Callable[..., None], *given: object) -> None:
    try:
        action(*given)
    except ClassError as error:
        st.session_state.refusal = str(error)
    with suppress(ClassError):
        SCHOOL.keep(SCHOOL.find(st.query_params.get("class", "")))


def _refusal() -> None:
    if refusal := st.session_state.pop("refusal", None):
        st.toast(refusal)


def _ask_for_code() -> None:
    with st.form("code", border=False):
        code = st.text_input("The class's code", max_chars=2 * CODE_LENGTH, autocomplete="off")
        if st.form_submit_button("Find the class", type="primary", width="stretch") and code.strip():
            st.query_params["class"] = code.strip()
            st.rerun()


def _ask_to_join(room: Room, token: str) -> None:
    paragraph("Join the class", "sl-title")
    with st.form("joining", border=False):
        st.text_input("Nickname (optional)", key="nickname", max_chars=MOST_NICKNAME_CHARACTERS, autocomplete="off")
        help_line("It may be shown on the teacher's screen, with your result on the puzzle. Your votes carry no name.")
        st.form_submit_button(
            "Join",
            type="primary",
            width="stretch",
            on_click=lambda: _attempt(room.join, token, st.session_state.nickname),
        )


def _vote(vote: Vote, token: str) -> None:
    choice = vote.choice_of(token)
    _refusal()
    if vote.answer is not None:
        said = "You did not vote." if choice is None else f"You said: {escaped(vote.options[choice])}."
        paragraph(
            "You were right." if choice == vote.answer else f"It turns out: {escaped(vote.options[vote.answer])}.",
            "sl-title",
        )
        paragraph(said)
        st.html(class_results.vote_bars(vote.options, vote.tally(), vote.answer))
        for text in vote.explanation:
            paragraph(text)
        return
    with st.container(key="options"):
        for at, option in enumerate(vote.options):
            st.button(
                literal(option),
                key=f"option-{vote.title}-{at}",
                type="primary" if at == choice else "secondary",
                icon=":material/check:" if at == choice else None,
                width="stretch",
                disabled=vote.closed,
                on_click=_attempt,
                args=(vote.cast, token, at),
            )
    counted_as = "" if choice is None else f"Counted: <b>{escaped(vote.options[choice])}</b>. "
    advice = "Tap your prediction." if choice is None else "You can change it until the vote closes."
    paragraph(counted_as + ("The vote is closed. Watch the teacher's screen." if vote.closed else advice))


def _seeding(puzzle: Puzzle, token: str, active: set[int], key: str) -> None:
    """A tap only chooses. A thumb may miss, and there is no second attempt."""
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        chosen = st.selectbox(
            "The node to seed",
            [node for node in range(puzzle.graph.node_count) if node not in active],
            index=None,
            format_func=puzzle.graph.labels.__getitem__,
            key=key,
            placeholder="Tap a node, or type its name",
            label_visibility="collapsed",
        )
        # A quick tap may still send the list's old value, so the button holds the node itself.
        st.button(
            "Seed it", type="primary", disabled=chosen is None, on_click=_attempt, args=(puzzle.seed, token, chosen)
        )


def _outcome(puzzle: Puzzle, cascades: list[Cascade], reached: bool) -> None:
    seeds, title = counted(len(cascades), "seed"), rival_title(puzzle.settings)
    if puzzle.rival is None:
        paragraph(f"You reached η with {seeds}.", "sl-title")
        paragraph(f"That is counted. The teacher will reveal how {title} did.")
        return
    rival = puzzle.rival.seed_count
    paragraph(verdict(len(cascades), puzzle.rival) if reached else "The puzzle is closed.", "sl-title")
    own = f"You needed {len(cascades)}." if reached else "You had not reached η."
    paragraph(f"{title} needed {counted(rival, 'seed')} on the same dice. {own}")
    paragraph(class_results.against_rival(puzzle.standing()[0].values(), rival, puzzle.settings.strategy))


def _puzzle(puzzle: Puzzle, scene: network.Scene, token: str) -> None:
    graph, eta, cascades = puzzle.graph, puzzle.settings.eta, puzzle.cascades(token)
    active = {node for cascade in cascades for node in cascade.nodes.tolist()}
    over, key = len(active) >= eta or puzzle.rival is not None, f"node-{id(puzzle)}-{len(cascades)}"

    def choose(node: int) -> None:
        if node in active:
            st.session_state.refusal = "That node is active already. Choose another."
        elif node in range(graph.node_count):
            st.session_state[key] = node

    _refusal()
    meter(len(active), eta, len(cascades), palette.NEUTRAL)
    chosen = None if over else st.session_state.get(key)
    frame = cascade_frame(graph, scene, cascades, palette.NEUTRAL, str(id(puzzle)))
    network.draw(
        # Streamlit tests each list for being a data frame, which is a quarter of a tap's work. It passes a tuple by.
        {part: tuple(value) if isinstance(value, list) else value for part, value in frame.items()},
        "phone-game",
        height="max(280px, 100svh - 20rem)",
        on_click=None if over else choose,
        chosen=() if chosen is None else (chosen,),
        legend=_LEGEND,
    )
    if over:
        _outcome(puzzle, cascades, len(active) >= eta)
        return
    _seeding(puzzle, token, active, key)
    if cascades:
        seed, *others = cascades[-1].nodes.tolist()
        paragraph(f"Node {name(graph.labels[seed])} won over {counted(len(others), 'other') if others else 'nobody'}.")
    else:
        help_line(
            "A seed becomes active, and may activate its neighbours, and they theirs. The dice are rolled already, "
            f"and are the same for everyone. You have one attempt. {puzzle.settings.needs_line()}"
        )


def _pace(room: Room) -> float:
    """Seconds between a phone's looks. During a puzzle only the reveal is awaited, and the taps need the server."""
    playing = isinstance(room.activity, Puzzle) and not room.activity.rival
    return max(_LOOK_SECONDS, room.size / _MOST_LOOKS) * (1.5 if playing else 1)


def _activity(room: Room, token: str) -> None:
    phase, activity = room.phase(), room.activity

    @st.fragment(run_every=_pace(room))
    def look() -> None:
        SCHOOL.expire()
        if room.phase() != phase:
            st.rerun()

    if isinstance(activity, Vote):
        paragraph(activity.title, "sl-title")
        paragraph(activity.opening)
        if board := activity.board:
            scene = network.hold_graph(board.graph, board.settings)
            frame = cascade_frame(board.graph, scene, board.cascades, palette.NEUTRAL, "vote", settled=True)
            own = bool(board.settings)
            network.draw(
                frame, "phone-vote", height="320px" if own else "240px", legend={}, tools=own, chosen=list(board.ringed)
            )
        paragraph(f"<b>{activity.question}</b>", "sl-lead")
        st.fragment(_vote)(activity, token)
    elif activity:
        paragraph(f"<b>Reach η = {activity.settings.eta} nodes with as few seeds as you can.</b>")
        st.fragment(_puzzle)(activity, network.hold_board(activity.graph, activity.settings), token)
    else:
        paragraph("You are in.", "sl-title")
        paragraph("Keep this page open. The teacher's next question or puzzle will appear here.", "sl-lead")
    with st.container(key="hidden-look"):
        look()


def student_page() -> None:
    page, code = st.container(key="phone"), st.query_params.get("class", "")
    token = _token()
    with page:
        problem = None
        try:
            room = SCHOOL.find(code) if code else None
            if room:
                room.check_room_for(token)
        except ClassError as error:
            room, problem = None, error
        if room is None:
            paragraph("Join a class", "sl-title")
            if problem:
                show_error(problem)
            _ask_for_code()
            return
        nickname = room.nickname_of(token)
        paragraph(f"seedlab · class {room.code}" + (f" · {name(nickname)}" if nickname else ""), "sl-help")
        (_activity if token in room else _ask_to_join)(room, token)
