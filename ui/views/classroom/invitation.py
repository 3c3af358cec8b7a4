"""Opening a class, inviting to it and ending it. Learn and Play both begin with this."""

from collections.abc import Callable
from functools import lru_cache, partial

import segno
import streamlit as st

from seedlab.errors import SeedlabError, counted
from seedlab.saved import csv_bytes
from ui.session.turns import end_page
from ui.state.classroom.addresses import is_local, listens_locally, server_addresses, typed_address
from ui.state.classroom.archive import result_rows
from ui.state.classroom.room import Room
from ui.state.classroom.school import IDLE_DAYS, SCHOOL
from ui.state.workspace import Workspace
from ui.storage.folder import data_folder
from ui.views.classroom import CLASS_STYLE
from ui.views.saving import download
from ui.widgets.binding import shown_as
from ui.widgets.text import help_line, paragraph, show_error
from ui.wording.markup import escaped

_LOOK_SECONDS = 1


def as_it_arrives(room: Room, show: Callable[[], None]) -> None:
    """Draws `show` every second, and nothing else of the page."""

    @st.fragment(run_every=_LOOK_SECONDS)
    def arrivals() -> None:
        SCHOOL.expire()
        if room.ending:
            st.rerun()
        SCHOOL.keep(room)
        show()

    arrivals()


def addresses() -> list[str]:
    return server_addresses(st.context.url or "", st.get_option("server.address"), st.get_option("server.port"))


def _address(room: Room) -> str:
    return room.address or addresses()[0]


def _to_type(address: str) -> str:
    return escaped(f"{address.removeprefix('http://')}join")


@lru_cache(maxsize=64)
def _qr_code(link: str) -> str:
    """Black on white in both themes, since some cameras read nothing else."""
    return segno.make_qr(link, error="m").png_data_uri(scale=8, dark="black", light="white")


def _open(workspace: Workspace) -> None:
    try:
        SCHOOL.open(workspace.store.key)
    except SeedlabError as error:
        workspace.losses.append(str(error))


def nickname_switch(room: Room) -> None:
    hide = shown_as("hide-nicknames", not room.shows_nicknames, lambda on: setattr(room, "shows_nicknames", not on))
    st.toggle("Hide nicknames", **hide)


def _set_address(workspace: Workspace, room: Room, text: str | None) -> None:
    try:
        room.address = typed_address(text, st.get_option("server.port")) if text else None
    except SeedlabError as error:
        workspace.losses.append(str(error))


def _warn_if_unreachable(address: str) -> None:
    shut = listens_locally(st.get_option("server.address"))
    if is_local(address):
        trouble = "**Phones cannot open this link:** it works on this computer only."
    elif shut and address not in addresses():
        trouble = "**seedlab listens on this computer only,** so that address needs a proxy or a tunnel. Without one:"
    else:
        return
    remedy = (
        'Stop seedlab, start it again with `make run ARGS="--host 0.0.0.0"` or `seedlab --host 0.0.0.0`. '
        "Everyone on your network can then use this dashboard."
        if shut
        else "Connect this computer to the students' network, or enter its address under **Address**."
    )
    st.warning(f"{trouble} {remedy}")


def _roster(room: Room) -> None:
    paragraph(f"<b>{counted(room.size, 'student has', 'students have')} joined.</b>", "sl-lead")
    chips = "".join(f"<bdi>{escaped(name)}</bdi>" for name in reversed(room.public_nicknames().values()))
    if chips:
        st.html(f'<div class="sl-roster">{chips}</div>')


def _address_choice(workspace: Workspace, room: Room) -> None:
    st.selectbox(
        "The address that phones use",
        list(dict.fromkeys([*addresses(), _address(room)])),
        accept_new_options=True,
        **shown_as("class-address", _address(room), partial(_set_address, workspace, room)),
    )
    help_line("Choose or type another if this computer is on several networks, in a container or behind a proxy.")


def _invitation(workspace: Workspace, room: Room) -> None:
    address = _address(room)
    link, local = f"{address}join?class={room.code}", is_local(address)
    picture, words = st.container(key="invitation").columns(2, gap="medium")
    picture.html(f'<img class="sl-qr{" sl-unreachable" * local}" alt="The link as a QR code" src="{_qr_code(link)}">')
    with words:
        _warn_if_unreachable(address)
        paragraph("Scan the picture with your phone, or open", "sl-lead")
        paragraph(_to_type(address), "sl-join")
        paragraph("and enter the code", "sl-lead")
        paragraph(room.code, "sl-code")
        st.code(link, language=None, wrap_lines=True)
        if not local:
            help_line("If a phone cannot open it, check that it is on this computer's network, and the firewall.")
        with st.container(horizontal=True, vertical_alignment="center"):
            label = "Back to the class" if room.activity else "Begin"
            st.button(label, type="primary", on_click=setattr, args=(room, "inviting", False))
            with st.popover("Address"):
                _address_choice(workspace, room)
            with st.popover("End the class"):
                help_line("Download the votes and scores first, if you want them.")
                st.button("End it, and delete its answers", on_click=SCHOOL.end, args=(workspace.store.key,))
            nickname_switch(room)
        if room.history:
            download("Download the votes and scores", lambda: csv_bytes(result_rows(room)), f"class-{room.code}.csv")
        help_line(
            f"This server keeps the nicknames, votes and scores until you end the class, or for {IDLE_DAYS} days after "
            "you last used it."
            if data_folder()
            else "This server keeps nothing on disk, so a restart ends the class."
        )
        as_it_arrives(room, partial(_roster, room))


def class_in_hand(workspace: Workspace) -> Room | None:
    """The class that this browser leads. While the teacher is inviting, the invitation is the whole page."""
    room = SCHOOL.led_by(workspace.store.key)
    for code in SCHOOL.take_expired(workspace.store.key):
        st.info(f"Your class {code} expired after {IDLE_DAYS} idle days, and its answers are gone. Open a new one.")
    if room is None:
        return None
    st.html(f"<style>{CLASS_STYLE}</style>")
    if room.problem:
        show_error(f"The class is not on disk, so a restart would lose its latest answers: {room.problem}.")
    if room.inviting:
        _invitation(workspace, room)
        end_page()
    return room


def class_button(workspace: Workspace, room: Room | None) -> None:
    """It opens a class, or else shows its code to latecomers and leads back to the invitation."""
    if room is None:
        st.button("Open a class", icon=":material/groups:", on_click=_open, args=(workspace,))
    else:
        back = (room, "inviting", True)
        st.button(f"Class **{room.code}**", icon=":material/qr_code_2:", on_click=setattr, args=back)
