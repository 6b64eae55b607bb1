"""Multi-objective hub location and routing, on CPUs and NVIDIA GPUs.

Notes and warnings go to the logger "hubfront".
"""

from ._core import VERSION as __version__
from ._core import BackendError, InfeasibleError, InputError
from ._design import HUB, START, UNUSED, Design, Hub, Solution, decode, encode
from ._document import Document
from ._evaluator import Evaluator, Scores
from ._experiments import Task, compare, sweep
from ._findings import Evidence
from ._front import Front
from ._indicators import Indicators, indicators
from ._instance import Instance
from ._running import Progress
from ._solve import Interrupted, solve
from ._stress import StressResults, stress
from ._study import Results

__all__ = [
    "HUB",
    "START",
    "UNUSED",
    "BackendError",
    "Design",
    "Document",
    "Evaluator",
    "Evidence",
    "Front",
    "Hub",
    "Indicators",
    "InfeasibleError",
    "InputError",
    "Instance",
    "Interrupted",
    "Progress",
    "Results",
    "Scores",
    "Solution",
    "StressResults",
    "Task",
    "__version__",
    "compare",
    "decode",
    "encode",
    "indicators",
    "solve",
    "stress",
    "sweep",
]
