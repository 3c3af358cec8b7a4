"""A class on disk, so that it outlasts a restart, and as a table for its teacher."""

import json
import shutil
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np

from seedlab.campaigns import simulated_campaign
from seedlab.diffusion import Cascade
from seedlab.errors import SeedlabError
from seedlab.graph import Graph
from seedlab.saved import graph_of, reopen_work, to_bytes
from seedlab.settings import Settings
from ui.state.classroom.activities import Attempt, Board, Puzzle, Vote
from ui.state.classroom.room import Room
from ui.wording import palette
from ui.wording.markup import plain

DAMAGE = (OSError, ValueError, LookupError, TypeError, SeedlabError)
_FILE, _VERSION = "class.json", 3
_VOTE = ("title", "opening", "question", "options", "closed", "answer", "explanation", "key", "choices")
_ROOM = ("inviting", "address", "shows_nicknames", "shows_votes", "nicknames")


def _fields(activity: Vote | Puzzle, name_of: Callable[[Graph], str]) -> dict[str, Any]:
    if isinstance(activity, Puzzle):
        about = {"graph": name_of(activity.graph), "settings": activity.settings.plain()}
        return about | {"attempts": dict(activity.attempts), "revealed": bool(activity.rival)}
    found = {name: getattr(activity, name) for name in _VOTE} | {"choices": dict(activity.choices), "board": None}
    if board := activity.board:
        cascades = [[one.nodes.tolist(), one.hops.tolist(), one.parents.tolist()] for one in board.cascades]
        found["board"] = [name_of(board.graph), cascades, board.ringed, board.settings and board.settings.plain()]
    return found


def _activity(fields: dict[str, Any], graph_named: Callable[[str], Graph]) -> Vote | Puzzle:
    if "attempts" in fields:
        puzzle = Puzzle(graph_named(fields["graph"]), Settings(**fields["settings"]))
        puzzle.attempts = {
            token: Attempt(tuple(seeds), spread) for token, (seeds, spread) in fields["attempts"].items()
        }
        puzzle.rival = simulated_campaign(puzzle.graph, puzzle.settings, 1).finish() if fields["revealed"] else None
        return puzzle
    vote = Vote(**{name: fields[name] for name in _VOTE})
    if fields["board"]:
        name, cascades, ringed, settings = fields["board"]
        played = [Cascade(*(np.array(part, np.int32) for part in one)) for one in cascades]
        vote.board = Board(graph_named(name), played, ringed, settings and Settings(**settings))
    return vote


def _replace(path: Path, content: bytes) -> None:
    draft = path.with_suffix(".draft")
    draft.write_bytes(content)
    draft.replace(path)


class Archive:
    """One class's folder. Only the server's user can read it."""

    def __init__(self, folder: Path) -> None:
        self._folder, self._written = folder, ""

    def write(self, room: Room, teacher: str, steered: float) -> None:
        """If anything has changed. Raises OSError."""
        graphs: dict[str, Graph] = {}

        def name_of(graph: Graph) -> str:
            return graphs.setdefault(graph.fingerprint, graph).fingerprint

        history = list(room.history)
        fields = {name: getattr(room, name) for name in _ROOM} | {"nicknames": dict(room.nicknames)}
        fields |= {"version": _VERSION, "teacher": teacher, "hour": int(steered // 3600) + 1}
        fields |= {"history": [_fields(one, name_of) for one in history]}
        fields |= {
            name: history.index(one) if (one := getattr(room, name)) in history else None
            for name in ("activity", "puzzle")
        }
        if (text := json.dumps(fields)) == self._written:
            return
        self._folder.parent.mkdir(0o700, parents=True, exist_ok=True)
        self._folder.mkdir(0o700, exist_ok=True)
        for name, graph in graphs.items():
            if not (path := self._folder / f"{name}.seedlab").exists():
                _replace(path, to_bytes(graph))
        _replace(self._folder / _FILE, text.encode())
        self._written = text
        for unused in (path for path in self._folder.glob("*.seedlab") if path.stem not in graphs):
            unused.unlink()

    def read(self) -> tuple[Room, str, float]:
        """The class, its teacher, and about when they last steered it. Raises one of DAMAGE."""
        fields, room = json.loads((self._folder / _FILE).read_bytes()), Room(self._folder.name)
        graphs = {path.stem: graph_of(reopen_work(path, path.name)) for path in self._folder.glob("*.seedlab")}
        room.history = [_activity(one, graphs.__getitem__) for one in fields["history"]]
        vars(room).update({name: fields[name] for name in _ROOM})
        vars(room).update(
            {name: room.history[at] for name in ("activity", "puzzle") if (at := fields[name]) is not None}
        )
        return room, fields["teacher"], fields["hour"] * 3600

    def delete(self) -> None:
        with suppress(OSError):
            shutil.rmtree(self._folder)


def result_rows(room: Room) -> list[dict[str, object]]:
    """A row for each answer of a vote, since votes carry no name, and for each student's attempt at a puzzle."""
    rows: list[dict[str, object]] = []
    blank = dict.fromkeys(("answer", "votes", "right", "nickname", "seeds", "reached", "rival", "rival_seeds"), "")
    for number, one in enumerate(list(room.history), 1):
        if isinstance(one, Vote):
            rows += [
                {"activity": number, "title": plain(one.title), "question": plain(one.question), **blank}
                | {"answer": option, "votes": count}
                | {"right": "" if one.answer is None else "yes" if at == one.answer else "no"}
                for at, (option, count) in enumerate(zip(one.options, one.tally(), strict=True))
            ]
            continue
        settings = one.settings
        about = {
            "activity": number,
            "title": f"Puzzle {settings.realization}",
            "question": f"Reach {settings.eta} on {one.graph.name}",
        }
        rival = {"rival": palette.title(settings.strategy), "rival_seeds": one.rival.seed_count if one.rival else ""}
        rows += [
            {**about, **blank, "nickname": room.nickname_of(token), "seeds": len(attempt.seeds), **rival}
            | {"reached": "yes" if attempt.spread >= settings.eta else "no"}
            for token, attempt in dict(one.attempts).items()
        ]
    return rows
