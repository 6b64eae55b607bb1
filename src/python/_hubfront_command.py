"""Starts the `hubfront` program that pip has installed. It stands outside the package, so that it loads no NumPy."""

import os
import signal
import sys
from importlib.util import find_spec
from typing import NoReturn


def main() -> NoReturn:
    package = find_spec("hubfront")
    for folder in (package and package.submodule_search_locations) or ():
        program = os.path.join(folder, "bin", "hubfront")
        if os.path.exists(program):
            for ignored_by_python in (signal.SIGPIPE, signal.SIGXFSZ):
                signal.signal(ignored_by_python, signal.SIG_DFL)
            os.execv(program, ["hubfront", *sys.argv[1:]])
    sys.exit("hubfront: error: this package was built without the program; install it again with pip")
