"""Prints the cost that PyVRP reaches with its default settings. Usage: run_pyvrp.py FILE SEED SECONDS"""

import sys

import pyvrp
from pyvrp.stop import MaxRuntime

if __name__ == "__main__":
    file, seed, seconds = sys.argv[1:]
    data = pyvrp.read(file, round_func="round")
    print(pyvrp.solve(data, MaxRuntime(float(seconds)), seed=int(seed), collect_stats=False).cost())
