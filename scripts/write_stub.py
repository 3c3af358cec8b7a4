"""Writes engine/seedlab/__init__.pyi. Editors do not run code, so that file spells out each function's keywords."""

import inspect
import re
import subprocess
import sys
import textwrap
from pathlib import Path

import seedlab

STUB = Path(seedlab.__file__).with_suffix(".pyi")
_HEAD = """# Written by `make stub` from the declarations in settings/. Do not edit it.
from collections.abc import Callable, Iterable, Sequence
from os import PathLike
from threading import Event
from typing import Any

from seedlab.runtime import Progress
"""


def stub_text() -> str:
    imports, functions = [], []
    for name in seedlab.__all__:
        member = getattr(seedlab, name)
        if inspect.isfunction(member):
            signature = re.sub(r"\b([a-z_]+\.)+", "", str(inspect.signature(member)))
            about = textwrap.indent(member.__doc__ or "", "    ").lstrip().replace("\\", "\\\\")
            functions.append(f'def {name}{signature}:\n    """{about}\n    """')
        else:
            imports.append(f"from {getattr(member, '__module__', 'seedlab.version')} import {name}")
    text = "\n".join([_HEAD, *imports, f"\n__all__ = {seedlab.__all__}\n", *functions])
    for step in (["check", "--fix", "--quiet", "--exit-zero"], ["format"]):
        command = [sys.executable, "-m", "ruff", *step, "--stdin-filename", str(STUB)]
        text = subprocess.run(command, input=text, capture_output=True, encoding="utf-8", check=True).stdout
    return text


if __name__ == "__main__":
    STUB.write_text(stub_text(), encoding="utf-8")
