"""The `seedlab` command."""

import atexit
import gc
import io
import os
import sys
from collections.abc import Sequence

from seedlab.cli.arguments import build_parser
from seedlab.cli.launching import tell
from seedlab.errors import SeedlabError

__all__ = ["main"]


def main(arguments: Sequence[str] | None = None) -> int:
    """Returns 0, or 2 for bad input."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # a Windows pipe has no η
    if arguments is None:
        atexit.register(gc.freeze)  # collecting Numba's objects on the way out takes a fifth of a short command
    before, SeedlabError.names_flags = SeedlabError.names_flags, True
    try:
        options = build_parser().parse_args(arguments)
        options.command(options)
        sys.stdout.flush()
    except SeedlabError as error:
        tell(f"error: {error}")
        return 2
    except MemoryError:
        tell("error: this machine has too little memory for that. Try a larger ε or a smaller batch.")
        return 2
    except KeyboardInterrupt:
        tell("cancelled")
        return 130
    except BrokenPipeError:  # as under `| head`
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    finally:
        SeedlabError.names_flags = before
    return 0
