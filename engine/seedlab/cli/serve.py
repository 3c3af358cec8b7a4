"""Starting the dashboard, in a process of its own: the engine does not import Streamlit."""

import os
import subprocess
import sys
from argparse import Namespace
from pathlib import Path

from seedlab.settings.checks import whole_number


def _app_script() -> Path:
    package = Path(__file__).resolve().parents[1]
    packed = package / "dashboard" / "app.py"
    return packed if packed.exists() else package.parents[1] / "app.py"


def serve(options: Namespace) -> None:
    app = _app_script()
    command = [sys.executable, "-P", str(app.parent / "ui" / "session" / "server.py"), "run", str(app)]
    command.append(f"--server.address={options.host}")
    if options.port is not None:
        command.append(f"--server.port={whole_number('The port', options.port, 1, 65535)}")
    if options.base_path:
        command.append(f"--server.baseUrlPath={options.base_path.strip('/')}")
    if options.server_scheduler:
        os.environ["SEEDLAB_SCHEDULER"] = options.server_scheduler
    if options.data_dir or options.no_data_dir:
        os.environ["SEEDLAB_DATA_DIR"] = "off" if options.no_data_dir else str(Path(options.data_dir).absolute())
    if os.name == "posix":
        os.execv(sys.executable, command)
    sys.exit(subprocess.call(command))
