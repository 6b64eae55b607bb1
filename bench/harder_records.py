"""The default search against the records of harder_records.csv, beside FILO2, and on planted tight instances."""

import csv
import subprocess
import tempfile
import time
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from statistics import mean, median

import make_planted
from records import Record, records_of
from runner import ROOT, Runner, table

# The problems, the objectives with which each is solved, and the seconds. The last objective is compared.
RUNS = {
    "schneider": ("LRP", "cost", 30),
    "fleet": ("mixed fleet", "cost", 30),
    "pickup": ("pick-up and delivery", "cost", 10),
    "hlrp": ("HLRP", "cost", 5),
    "centre": ("centre", "time", 2),
    "centre-front": ("centre", "cost,time", 2),
}
FILO2_SECONDS = 20
FILO2_TRIAL_ITERATIONS = 3000


def measure(part: str, runner: Runner, data: Path, seeds: Sequence[int]) -> str:
    problem, objectives, seconds = RUNS[part]
    listed = csv.DictReader((ROOT / "bench" / "harder_records.csv").read_text().splitlines())
    records = [record for record in listed if record["problem"] == problem]
    scale = 100 if part == "fleet" else 1  # Those files have their costs in hundredths, and their records do not.

    def gap(record: dict[str, str], seed: int) -> float:
        flags = ["--objectives", objectives, "--time-limit", seconds, "--seed", seed]
        designs = runner.solve(data / record["data"], *flags).front["designs"]
        best = min(design["objectives"][objectives.split(",")[-1]] for design in designs)
        return float(100 * (best / scale / float(record["value"]) - 1))

    gaps = [[gap(record, seed) for seed in seeds] for record in records]
    rows: list[list[object]] = [
        [Path(record["data"]).stem, f"{median(own):.2f}", f"{min(own):.2f} to {max(own):.2f}", record["hgamp_gap"]]
        for record, own in zip(records, gaps, strict=True)
    ]
    published = [float(record["hgamp_gap"]) for record in records if record["hgamp_gap"]]
    rows.append(["mean", f"{mean(map(median, gaps)):.2f}", "", f"{mean(published):.2f}" if published else ""])
    return table([f"{problem}, {seconds} s", "% over the record", "by seed", "HGAMP, as published"], rows)


def run_filo2(program: Path, record: Record, seed: int, iterations: int) -> tuple[float, float]:
    """Its gap, and the seconds that it took."""
    with tempfile.TemporaryDirectory() as folder:
        flags = ["--seed", seed, "--coreopt-iterations", iterations, "--outpath", f"{folder}/"]
        start = time.perf_counter()
        subprocess.run([*map(str, [program, record.file, *flags])], check=True, capture_output=True)
        seconds = time.perf_counter() - start
        return record.gap(float(next(Path(folder).glob("*.out")).read_text().split()[0])), seconds


def beside_filo2(program: Path, runner: Runner, data: Path, seeds: Sequence[int]) -> str:
    """Both run at the same time, each on one thread. FILO2 has no time limit, so two trials set its iterations."""
    rows, ours, theirs = [], [], []
    with ThreadPoolExecutor(2) as pool:
        for record in records_of(data, "CVRP"):
            trials = [pool.submit(run_filo2, program, record, 0, count) for count in (0, FILO2_TRIAL_ITERATIONS)]
            start, trial = (own.result()[1] for own in trials)
            iterations = round(FILO2_TRIAL_ITERATIONS * (FILO2_SECONDS - start) / (trial - start))
            pairs = []
            for seed in seeds:
                peer = pool.submit(run_filo2, program, record, seed, iterations)
                pairs.append((record.solve(runner, seed, FILO2_SECONDS, threads=1), *peer.result()))
            own, other, seconds = map(median, zip(*pairs, strict=True))
            ours.append(own)
            theirs.append(other)
            rows.append([record.file.stem, f"{own:.2f}", f"{other:.2f}", f"{seconds:.0f}"])
    rows.append(["mean", f"{mean(ours):.2f}", f"{mean(theirs):.2f}", ""])
    return table(["% over the best known", f"hubfront, {FILO2_SECONDS} s", "FILO2", "its seconds"], rows)


def planted(runner: Runner, seeds: Sequence[int]) -> str:
    """Default runs on cost alone, on four instances of each size."""

    def finds_a_design(file: Path, seed: int) -> bool:
        try:
            return bool(runner.solve(file, "--objectives", "cost", "--seed", seed).front["designs"])
        except subprocess.CalledProcessError as error:
            if error.returncode != 3:  # That status means that no feasible design was found.
                raise
            return False

    rows = []
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder) / "planted.json"
        for nodes, hubs in ((30, 4), (100, 8), (200, 20), (500, 25)):
            found = []
            for kind in range(4):
                make_planted.write(runner.solver, nodes, hubs, kind, file)
                found += [finds_a_design(file, seed) for seed in seeds]
            rows.append([nodes, hubs, f"{sum(found)} of {len(found)}"])
    return table(["nodes", "hubs", "runs that find a feasible design"], rows)
