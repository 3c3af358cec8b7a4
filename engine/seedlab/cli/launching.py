"""From parsed flags to a command. Only here is the engine imported, so that help and mistyped flags answer at once."""

import sys
from argparse import Namespace
from collections.abc import Callable


def tell(message: str) -> None:
    print(f"seedlab: {message}", file=sys.stderr, flush=True)


def engine_command(function: str) -> Callable[[Namespace], None]:
    """The function of this name in commands.py."""

    def launch(options: Namespace) -> None:
        from seedlab.campaigns.compiling import when_compiling
        from seedlab.cli import commands

        with when_compiling(lambda: tell("compiling the engine; this happens once and takes up to half a minute")):
            getattr(commands, function)(options)

    return launch


def dashboard(options: Namespace) -> None:
    from seedlab.cli.serve import serve

    serve(options)
