"""Networks of thousands of places: the Belgian routing problems, a regional carrier, and growth with the size."""

import csv
import tempfile
from collections.abc import Sequence
from pathlib import Path
from statistics import median

import make_customers
from harder_records import run_filo2
from records import Record
from runner import ROOT, Runner, Solved, table

SECONDS = 120


def cheapest(solved: Solved) -> float:
    return float(solved.front["designs"][0]["objectives"]["cost"])


def belgium(filo2: Path | None, runner: Runner, data: Path, seeds: Sequence[int]) -> str:
    """FILO2 has one thread and no time limit, so it runs its default number of iterations."""
    rows = []
    for listed in csv.DictReader((ROOT / "bench" / "large_records.csv").read_text().splitlines()):
        record = Record(data / listed["data"], "CVRP", int(listed["nodes"]), "1", float(listed["value"]))
        runs = [runner.solve(record.file, "--time-limit", SECONDS, "--seed", seed) for seed in seeds]
        ours = median(record.gap(cheapest(run)) for run in runs)
        peer = "{:.2f} in {:.0f} s".format(*run_filo2(filo2, record, 1, 100_000)) if filo2 else ""
        peak = max(run.megabytes for run in runs)
        rows.append([record.file.stem, listed["nodes"], f"{ours:.2f}", listed["filo2_gap"], peer, f"{peak:.0f}"])
    header = [
        "% over the best known",
        "nodes",
        f"hubfront, {SECONDS} s",
        "FILO2, as published",
        "FILO2 here",
        "peak MB",
    ]
    return table(header, rows)


def customers(runner: Runner, seeds: Sequence[int]) -> str:
    """Default runs. The sizes on either side have the first seed only."""
    rows = []
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder) / "customers.json"
        for count, own_seeds in ((3000, seeds[:1]), (10_000, seeds), (30_000, seeds[:1])):
            make_customers.write(count, file)
            runs = [runner.solve(file, "--seed", seed) for seed in own_seeds]
            costs = [cheapest(run) for run in runs]
            spread = f"{max(costs) / min(costs) - 1:.2%}" if len(runs) > 1 else ""
            used = [f"{max(run.wall_seconds for run in runs):.0f}", f"{max(run.megabytes for run in runs):.0f}"]
            rows.append([f"{count:,}", f"{file.stat().st_size / 1e6:.1f}", *used, f"{median(costs):,.0f}", spread])
    return table(["customers", "file, MB", "seconds", "peak MB", "least cost", "seeds differ by"], rows)
