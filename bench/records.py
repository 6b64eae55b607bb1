"""The default search on cost alone, against the published records of records.csv and against PyVRP."""

import csv
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from statistics import mean, median

from runner import ROOT, Runner, table

HUB_PROBLEMS = ("USApHMP", "CSApHMP", "USAHLP", "CSAHLP")
ROUTING_SECONDS = 10
MET = 0.01  # A gap of up to so many per cent meets a record.
PARTS = {"all parts": [], "no weeds": ["--option", "seeds_max=0"], "no VNS": ["--option", "elite_share=0"]}


@dataclass(frozen=True)
class Record:
    file: Path
    problem: str
    nodes: int
    hubs: str
    cost: float

    def gap(self, cost: float) -> float:
        """In per cent. Records are rounded to two decimals, so a cost is too."""
        return 100 * (round(cost, 2) / self.cost - 1)

    def solve(self, runner: Runner, seed: int, seconds: float, *flags: object, threads: int = 2) -> float:
        if self.problem in HUB_PROBLEMS:
            flags += ("--problem", self.problem)
            flags += () if self.hubs == "free" else ("--hubs", self.hubs)
            flags += ("--distance-scale", 0.005) if "III" in self.file.name else ()
        return self.gap(least_cost(runner, self.file, seed, seconds, *flags, threads=threads))


def least_cost(runner: Runner, file: Path, seed: int, seconds: float, *flags: object, threads: int = 2) -> float:
    solved = runner.solve(
        file, "--objectives", "cost", "--time-limit", seconds, "--seed", seed, *flags, threads=threads
    )
    return float(solved.front["designs"][0]["objectives"]["cost"])


def records_of(data: Path, problem: str) -> list[Record]:
    rows = csv.DictReader((ROOT / "bench" / "records.csv").read_text().splitlines())
    every = (Record(data / r["data"], r["problem"], int(r["nodes"]), r["hubs"], float(r["cost"])) for r in rows)
    return [record for record in every if record.problem == problem]


def summary(groups: dict[str, dict[Record, float]]) -> str:
    rows = []
    for name, gaps in groups.items():
        worst = max(gaps, key=lambda record: gaps[record])
        met = f"{sum(gap <= MET for gap in gaps.values())} of {len(gaps)}"
        where = f" ({worst.file.stem})" if gaps[worst] > MET else ""
        rows.append([name, met, f"{mean(gaps.values()):.3f}%", f"{gaps[worst]:.2f}%{where}"])
    return table(["set", f"within {MET}%", "mean gap", "largest gap"], rows)


def hubs(runner: Runner, data: Path, seeds: Sequence[int]) -> str:
    def gap(record: Record) -> float:
        return median(record.solve(runner, seed, 2 if record.nodes <= 200 else 10) for seed in seeds)

    return summary({problem: {r: gap(r) for r in records_of(data, problem)} for problem in HUB_PROBLEMS})


def location_routing(runner: Runner, data: Path, seeds: Sequence[int]) -> str:
    gaps = {r: median(r.solve(runner, seed, ROUTING_SECONDS) for seed in seeds) for r in records_of(data, "LRP")}
    sets = {name: {r: gaps[r] for r in gaps if r.file.parent.name == name} for name in ("tuzun", "prodhon")}
    return summary(sets | {"both": gaps})


def pyvrp_gap(record: Record, seed: int) -> float:
    command = [sys.executable, ROOT / "bench" / "run_pyvrp.py", record.file, seed, ROUTING_SECONDS]
    return record.gap(float(subprocess.run([*map(str, command)], check=True, stdout=subprocess.PIPE).stdout))


def vehicle_routing(runner: Runner, data: Path, seeds: Sequence[int]) -> str:
    """The two solvers run at the same time, each on one thread, so that the machine's load hits both."""
    records = records_of(data, "CVRP")
    ours, theirs = [], []
    with ThreadPoolExecutor(2) as pool:
        for record in records:
            pairs = []
            for seed in seeds:
                peer = pool.submit(pyvrp_gap, record, seed)
                pairs.append((record.solve(runner, seed, ROUTING_SECONDS, threads=1), peer.result()))
            ours.append(median(pair[0] for pair in pairs))
            theirs.append(median(pair[1] for pair in pairs))
    rows = [
        [name, *(f"{gap:.2f}" for gap in [*own, mean(own)])] for name, own in (("hubfront", ours), ("PyVRP", theirs))
    ]
    return table(["% over the best known", *(record.file.stem for record in records), "mean"], rows)


def parts(runner: Runner, data: Path, seeds: Sequence[int]) -> str:
    """The largest record of three problems, in 2 s. The game has no part where cost is the only objective."""
    rows = []
    for problem in ("CSApHMP", "LRP", "CVRP"):
        record = max(reversed(records_of(data, problem)), key=lambda own: own.nodes)
        gaps = (median(record.solve(runner, seed, 2, *flags) for seed in seeds) for flags in PARTS.values())
        rows.append([f"{problem}, {record.file.stem}", *(f"{gap:.2f}" for gap in gaps)])
    return table(["% over the record", *PARTS], rows)


def or_library(runner: Runner, folder: Path, seeds: Sequence[int]) -> str:
    rows = csv.DictReader((ROOT / "tests" / "data" / "expected" / "p-hub-median.csv").read_text().splitlines())
    met = [
        all(
            least_cost(runner, folder / Path(row["data"]).name, seed, 1, "--hubs", row["hubs"])
            <= float(row["cost"]) + 0.01
            for seed in seeds
        )
        for row in rows
        if row["source"] == "OR-Library"
    ]
    return f"OR-Library: {sum(met)} of {len(met)} optima are met on all {len(seeds)} seeds in 1 s.\n"


def cab50(runner: Runner, data: Path, seeds: Sequence[int]) -> str:
    same = []
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder) / "cab50.json"
        tables = ["--flow", data / "cab" / "cab50_w.csv", "--unit-cost", data / "cab" / "cab50_c.csv"]
        rules = [f"--set={rule}" for rule in ("collection=1", "distribution=1", "vehicle_capacity=0")]
        runner.output("hubfront", "import", *tables, *rules, "--hubs", 2, "-o", file)
        for count in (2, 3, 5, 8):
            for discount in (0.2, 0.6, 1):
                flags = ["--hubs", count, "--set", f"hub_discount={discount}"]
                costs = [least_cost(runner, file, seed, 1, *flags) for seed in seeds]
                same.append(max(costs) <= min(costs) * (1 + 1e-9))
    return f"CAB50: {sum(same)} of {len(same)} settings have the same cost on all {len(seeds)} seeds in 1 s.\n"
