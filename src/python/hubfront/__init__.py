"""Multi-objective hub location and routing, on CPUs and NVIDIA GPUs.

Notes and warnings go to the logger "hubfront".
"""

from ._core import VERSION as __version__
from ._core import BackendError, InfeasibleError, InputError
from ._design import HUB, START, UNUSED, Design, Hub, decode, encode
from ._evaluator import Evaluator, Scores
from ._instance import Instance
from ._solve import Front, Interrupted, solve

__all__ = [
    "HUB",
    "START",
    "UNUSED",
    "BackendError",
    "Design",
    "Evaluator",
    "Front",
    "Hub",
    "InfeasibleError",
    "InputError",
    "Instance",
    "Interrupted",
    "Scores",
    "__version__",
    "decode",
    "encode",
    "solve",
]
