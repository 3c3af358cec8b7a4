"""The teacher's own question, on the network and the round that Step through shows."""

import re
import zlib
from collections.abc import Sequence
from functools import partial

import numpy as np
import streamlit as st

from seedlab.campaigns import Campaign
from seedlab.diffusion import Cascade
from seedlab.errors import SeedlabError
from ui.jobs.stepper import Stepper
from ui.state.classroom.activities import Board, ClassError, Vote
from ui.state.classroom.room import Room
from ui.state.classroom.school import SCHOOL
from ui.state.workspace import Workspace
from ui.views.classroom import CLASS_STYLE
from ui.views.classroom.invitation import as_it_arrives
from ui.views.classroom.teacher import show_votes, vote_switch
from ui.widgets.text import help_line, paragraph, show_error
from ui.wording import narration, palette
from ui.wording.markup import escaped, name

_NEXT_SEED, _OWN = "next seed", "own"  # a vote's key begins with its kind
_OPTIONS, _MOST_OPTIONS, _MOST_LETTERS = 4, 8, 300
_MOST_NODES = 2000  # of a picture on every phone


def _board(campaign: Campaign, shown: int, ringed: Sequence[int]) -> Board | None:
    cascades: list[Cascade] = [played.cascade for played in campaign.rounds[:shown]]
    settings = campaign.settings.for_a_picture()
    return Board(campaign.graph, cascades, list(ringed), settings) if campaign.graph.node_count <= _MOST_NODES else None


def _key(stepper: Stepper, shown: int) -> str:
    """It names the run by what decides it, so a vote finds its run again after a restart."""
    campaign = stepper.campaigns[0]
    return f"{_NEXT_SEED} {campaign.graph.fingerprint} {zlib.crc32(str(campaign.settings.plain()).encode())} {shown}"


def _ask_next_seed(room: Room, stepper: Stepper, shown: int) -> None:
    """The round is played, but not shown. The other answers are the best connected whom it did not choose."""
    campaign = stepper.campaigns[0]
    if not (played := stepper.played_ahead(shown)) or not played.seeds:
        raise ClassError("Nobody is seeded in the next round, so there is nothing to ask.")
    graph, right, title = campaign.graph, int(played.seed_nodes[0]), palette.title(campaign.settings.strategy)
    out = {node for one in campaign.rounds[:shown] for node in (*one.cascade.nodes.tolist(), *one.seed_nodes.tolist())}
    out |= set(played.seed_nodes.tolist())
    others = [node for node in np.argsort(-graph.out_degrees(), kind="stable").tolist() if node not in out]
    nodes = sorted([right, *others[: _OPTIONS - 1]])
    question = f"Whom will {escaped(title)} seed next?"
    board = _board(campaign, shown, nodes)
    room.vote_again(_key(stepper, shown))
    room.ask(
        _key(stepper, shown), lambda: Vote(f"Before round {shown + 1}", "", question, graph.labels.of(nodes), board)
    )


def _ask_own(room: Room, campaign: Campaign, shown: int, question: str, answers: str) -> None:
    options = list(dict.fromkeys(filter(None, (line.strip()[:_MOST_LETTERS] for line in answers.splitlines()))))
    if not question.strip() or not 2 <= len(options) <= _MOST_OPTIONS:
        raise ClassError(f"Give a question, and from 2 to {_MOST_OPTIONS} different answers, one on each line.")
    # A bare number may be the answer to "how many?".
    labels = [re.sub(r"(?i)^node ", "", option) for option in options if not option.isdecimal()]
    named = [node for node in map(campaign.graph.labels.find, labels) if node is not None]
    vote = Vote("A question", "", escaped(question.strip()), options, _board(campaign, shown, named))
    room.ask(f"{_OWN} {len(room.history)}", lambda: vote)


def _asking(room: Room, stepper: Stepper, shown: int) -> None:
    campaign, fold = (
        stepper.campaigns[0],
        st.popover("Ask the class", icon=":material/groups:", key=f"ask-{len(room.history)}"),
    )
    with fold, st.container(width=420):
        next_seed = st.button(
            f"Whom will {palette.title(campaign.settings.strategy)} seed next?", disabled=stepper.at_end
        )
        with st.form("own-question", border=False):
            question = st.text_input("Or your own question", max_chars=_MOST_LETTERS)
            answers = st.text_area("Its answers, one on each line")
            help_line("The phones show this network and round. An answer such as “Ann” or “node 5” rings that node.")
            own = st.form_submit_button("Ask it")
        try:
            if next_seed or own:
                _ask_next_seed(room, stepper, shown) if next_seed else _ask_own(
                    room, campaign, shown, question, answers
                )
                st.rerun()
        except SeedlabError as error:
            show_error(error)


def _asked_at(vote: Vote, stepper: Stepper) -> int | None:
    """The round after which it asked for this run's next seed."""
    at = vote.key.rpartition(" ")[2]
    if vote.key != _key(stepper, int(at)):
        return None
    played = stepper.campaigns[0].rounds[int(at) : int(at) + 1]
    return int(at) if not played or set(played[0].seeds[:1]) & set(vote.options) else None  # a fit may differ


def _follow_the_rounds(room: Room, vote: Vote, stepper: Stepper, shown: int) -> None:
    """The round gives the answer away, so showing it is the reveal. Any other round puts the question away."""
    if (asked := _asked_at(vote, stepper)) is None:
        return
    if vote.answer is None and shown > asked:
        played = stepper.campaigns[0].rounds[asked]
        told = f"It chose {name(played.seeds[0])}.", narration.why(played, timed=False)
        vote.reveal(vote.options.index(played.seeds[0]), told)
    elif vote.answer is not None and shown not in (asked, asked + 1):
        room.activity = None


def _steering(room: Room, vote: Vote) -> None:
    """Of a question that no round answers."""
    if not vote.closed:
        st.button("Close the vote", on_click=vote.close)
        return
    if vote.answer is None:
        right = st.selectbox(
            "The right answer",
            vote.options,
            None,
            placeholder="Reveal an answer",
            label_visibility="collapsed",
            width=200,
        )
        if right is not None:
            vote.reveal(vote.options.index(right), ())
            st.rerun()
    st.button("Put it away", on_click=setattr, args=(room, "activity", None))


def _voting(room: Room, vote: Vote, stepper: Stepper, shown: int) -> None:
    paragraph(f"<b>{vote.question}</b>", "sl-lead")
    as_it_arrives(room, partial(show_votes, room, vote))
    with st.container(horizontal=True, vertical_alignment="center"):
        if (asked := _asked_at(vote, stepper)) is None:
            _steering(room, vote)
        elif not vote.closed:
            step = "<b>Next</b>" if asked == shown else f"Round {asked + 1}"
            paragraph(f"{step} closes the vote, and shows the answer.")
        if not vote.closed:
            vote_switch(room)


def _own_vote(room: Room) -> Vote | None:
    vote = room.activity
    return vote if isinstance(vote, Vote) and vote.key.startswith((_NEXT_SEED, _OWN)) else None


def class_question(workspace: Workspace, stepper: Stepper, shown: int) -> list[int]:
    """Nothing, unless this browser leads a class. Returns the answers of an open question, for the picture to ring."""
    if not (room := SCHOOL.led_by(workspace.store.key)):
        return []
    st.html(f"<style>{CLASS_STYLE}</style>")
    if vote := _own_vote(room):
        _follow_the_rounds(room, vote, stepper, shown)
    with st.container(border=bool(vote := _own_vote(room)), key="votes-closed" if vote else "hidden-votes"):
        if vote:
            _voting(room, vote, stepper, shown)
    if not vote or vote.answer is not None:
        _asking(room, stepper, shown)
    board = vote.board if vote and vote.answer is None else None
    return list(board.ringed) if board and board.graph.fingerprint == workspace.graph.fingerprint else []
