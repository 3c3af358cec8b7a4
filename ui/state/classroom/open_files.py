"""Streamlit holds four open files for each page. The usual limit of a Mac, 256, would stop a class at some fifty."""

import sys
from contextlib import suppress

WANTED = 10_240  # the most that every macOS grants


def allow_many_pages() -> None:
    """Raises this process's own limit, as far as the system lets any process."""
    if sys.platform != "win32":
        import resource

        soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
        wanted = WANTED if hard == resource.RLIM_INFINITY else min(WANTED, hard)
        if 0 <= soft < wanted:
            with suppress(OSError, ValueError):
                resource.setrlimit(resource.RLIMIT_NOFILE, (wanted, hard))
