"""A field for files that are taken once, as soon as they arrive."""

from collections.abc import Callable

import streamlit as st

from seedlab.readers import Source


def take_uploads(label: str, key: str, take: Callable[[list[Source]], object], *, several: bool = True) -> None:
    """A fresh field follows each upload, so the same file can be sent again, and Streamlit drops its copy."""
    turn = st.session_state.setdefault(f"{key}-turn", 0)
    if given := st.file_uploader(label, accept_multiple_files=several, key=f"{key}-{turn}"):
        files = given if isinstance(given, list) else [given]
        with st.spinner("Reading the file…"):
            st.session_state[f"{key}-turn"] += 1
            take([Source.from_bytes(file.getvalue(), file.name) for file in files])
        st.rerun()


def take_upload(label: str, key: str, take: Callable[[Source], object]) -> None:
    take_uploads(label, key, lambda files: take(files[0]), several=False)
