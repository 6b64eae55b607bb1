"""The benchmarks of docs/performance.md. They print Markdown tables, and take about five hours."""

import argparse
import json
import os
import tempfile
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from statistics import median

import beside
import default_runs
import harder_records
import large_networks
import make_towns
import quality
import records
from runner import ROOT, Case, Runner, table

EXPECTED = ROOT / "tests" / "data" / "expected"
LEAST_NODES = 30  # Smaller instances are solved exactly within a second.


def case_of(file: Path) -> Case:
    instance = json.loads(file.read_text(encoding="utf-8"))
    return Case(file.stem, file, len(instance["nodes"]), instance["hubs"])


def cases_in(folder: Path) -> list[Case]:
    cases = map(case_of, sorted(folder.glob("*.json")))
    return sorted((case for case in cases if case.nodes >= LEAST_NODES), key=lambda case: case.nodes)


def town_cases(folder: Path) -> list[Case]:
    files = {size: folder / "towns-{}-{}.json".format(*size) for size in ((100, 6), (1000, 20))}
    for (nodes, hubs), file in files.items():
        make_towns.write(ROOT / "bench" / "towns" / "europe.csv", nodes, hubs, file)
    return [case_of(file) for file in files.values()]


def throughput(runner: Runner, cases: Sequence[Case]) -> str:
    flags = ["format=json", "repetitions=5", "min_time=0.15", "enable_random_interleaving=true"]
    output = runner.output("bench_throughput", *(f"--benchmark_{flag}" for flag in flags), *(c.file for c in cases))
    rate = {b["run_name"]: b["items_per_second"] for b in json.loads(output)["benchmarks"] if "_median" in b["name"]}
    rows = []
    for name in (case.name for case in cases):
        plain, sums, limit = (rate[f"{kind}/{name}"] for kind in ("textbook", "row_sums", "load_limit"))
        ours = (
            f"{rate[f'{kind}/{name}']:,.0f} ({rate[f'{kind}/{name}'] / plain:.1f}×)" for kind in ("designs", "moves")
        )
        rows.append([name, f"{plain:,.0f}", *ours, f"{sums / 1e9:.0f} of {limit / 1e9:.0f} GB/s ({sums / limit:.0%})"])
    header = ["instance", "textbook designs/s", "designs/s", "moves/s", "O(n²) step against a bare sum"]
    tours = {int(name.split("/")[1]): moves for name, moves in rate.items() if name.startswith("tours/")}
    by_length = [["ns for a move", *(f"{1e9 / tours[stops]:.0f}" for stops in sorted(tours))]]
    return table(header, rows) + "\n" + table(["stops on a tour", *map(str, sorted(tours))], by_length)


def threads(runner: Runner, cases: Sequence[Case], seeds: Sequence[int]) -> str:
    def speed_up(case: Case, seed: int) -> float:
        one, two = (runner.solve(case.file, "--evaluations", 3e6, "--seed", seed, threads=t) for t in (1, 2))
        return float(one.front["run"]["seconds"] / two.front["run"]["seconds"])

    rows = [[case.name, f"{median(speed_up(case, seed) for seed in seeds):.2f}"] for case in cases]
    return table(["instance", "two threads over one"], rows)


def exact(runner: Runner, seeds: Sequence[int]) -> str:
    def points(front: dict[str, list[dict[str, dict[str, float]]]]) -> set[str]:
        return {"{cost:.9g} {social:.9g} {time:.9g}".format(**design["objectives"]) for design in front["designs"]}

    rows = []
    for file in sorted((EXPECTED / "exact").glob("*.json")):
        wanted, instance = points(json.loads(file.read_text())), ROOT / "instances" / file.name
        runs = [runner.solve(instance, "--time-limit", 1, "--max-designs", 0, "--seed", seed) for seed in seeds]
        seconds = runner.solve(instance, "--algorithm", "exact").front["run"]["seconds"]
        rows.append(
            [file.stem, len(wanted), f"{sum(wanted <= points(r.front) for r in runs)} of {len(runs)}", f"{seconds:.2f}"]
        )
    return table(["instance", "exact points", "seeds on which GVIWO has them all in 1 s", "exact, seconds"], rows)


def scaling(runner: Runner) -> str:
    rows = []
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder) / "instance.json"
        for nodes, hubs in ((100, 10), (200, 10), (500, 20), (1000, 20), (4096, 20)):
            runner.output("hubfront", "generate", "--nodes", nodes, "--hubs", hubs, "--crisp", "-o", file)
            solved = runner.solve(file, "--time-limit", 1)
            run = solved.front["run"]
            first = runner.solve(file, "--evaluations", 16).front["run"]["seconds"] if nodes <= 1000 else None
            sizes = [
                f"{nodes}#{hubs}",
                f"{file.stat().st_size / 1e6:.1f}",
                f"{solved.wall_seconds - run['seconds']:.2f}",
            ]
            speed = [f"{run['evaluations'] / run['seconds']:,.0f}", f"{run['seconds']:.3f}", f"{solved.megabytes:.0f}"]
            rows.append([*sizes, "" if first is None else f"{first:.3f}", *speed])
    header = ["size", "file, MB", "load and write, s", "first front, s", "evaluations/s", "a 1 s limit took", "peak MB"]
    return table(header, rows)


def main() -> None:
    parser = argparse.ArgumentParser(prog="bench/run", description=__doc__)
    parser.add_argument("instances", nargs="?", type=Path, default=ROOT / "instances", help="a folder of instances")
    parser.add_argument(
        "--data",
        type=Path,
        help="the published files, in the folders that the lists of records name, and in ap and cab",
    )
    parser.add_argument("--ap", type=Path, help="the folder of OR-Library's AP files, if it is not DATA/ap")
    parser.add_argument("--beside", type=Path, metavar="PROGRAM", help="another build of hubfront to compare with")
    parser.add_argument("--filo2", type=Path, metavar="PROGRAM", help="your build of FILO2, to compare with on routing")
    parser.add_argument(
        "--only",
        help="some of hubs,cvrp,filo2,lrp,schneider,fleet,pickup,hlrp,centre,centre-front,planted,belgium,customers,"
        "parts,cab,median,beside,quality,default,throughput,threads,exact,scaling",
    )
    parser.add_argument("--seeds", type=int, default=3, help="exact, median, cab and default take two more")
    parser.add_argument("--output", type=Path, default=ROOT / "build" / "bench-results", help="for tables and plot")
    parser.add_argument("--bin", type=Path, required=True, help=argparse.SUPPRESS)
    given = parser.parse_args()
    for flag, program in (("--beside", given.beside), ("--filo2", given.filo2)):
        if program and not (program.is_file() and os.access(program, os.X_OK)):
            parser.error(f"{flag}: {program} is not a program")
    runner, seeds = Runner(given.bin), range(1, given.seeds + 1)
    cases = cases_in(given.instances)
    if not cases:
        print(f"{given.instances} has no instance of {LEAST_NODES} or more nodes, so the shipped ones are used.\n")
        cases = cases_in(ROOT / "instances")
    given.output.mkdir(parents=True, exist_ok=True)
    more_seeds = range(1, given.seeds + 3)
    ap = given.ap or (given.data and given.data / "ap")

    def with_towns() -> list[Case]:
        return sorted([*cases, *town_cases(given.output)], key=lambda case: case.nodes)

    def on_data(measure: Callable[[Runner, Path, Sequence[int]], str], own_seeds: Sequence[int]) -> Callable[[], str]:
        return lambda: measure(runner, given.data, own_seeds) if given.data else "Not run: it needs --data.\n"

    parts: dict[str, Callable[[], str]] = {
        "hubs": on_data(records.hubs, seeds),
        "cvrp": on_data(records.vehicle_routing, seeds),
        "filo2": (
            on_data(partial(harder_records.beside_filo2, given.filo2.resolve()), seeds)
            if given.filo2
            else lambda: "Not run: it needs --filo2.\n"
        ),
        "lrp": on_data(records.location_routing, seeds),
        **{part: on_data(partial(harder_records.measure, part), seeds) for part in harder_records.RUNS},
        "planted": lambda: harder_records.planted(runner, seeds),
        "belgium": on_data(partial(large_networks.belgium, given.filo2 and given.filo2.resolve()), seeds),
        "customers": lambda: large_networks.customers(runner, seeds),
        "parts": on_data(records.parts, seeds),
        "cab": on_data(records.cab50, more_seeds),
        "median": lambda: records.or_library(runner, ap, more_seeds) if ap else "Not run: it needs --data or --ap.\n",
        "beside": lambda: (
            beside.measure(runner, given.beside.resolve(), with_towns(), seeds)
            if given.beside
            else "Not run: it needs --beside.\n"
        ),
        "quality": lambda: quality.measure(runner, with_towns(), seeds, given.output),
        "default": lambda: default_runs.measure(runner, with_towns(), more_seeds),
        "throughput": lambda: throughput(runner, cases),
        "threads": lambda: threads(runner, cases, seeds),
        "exact": lambda: exact(runner, more_seeds),
        "scaling": lambda: scaling(runner),
    }
    for name in given.only.split(",") if given.only else parts:
        if name not in parts:
            parser.error(f"there is no part {name}")
        text = f"## {name}\n\n{parts[name]()}"
        print(text, flush=True)
        (given.output / f"{name}.md").write_text(text, encoding="utf-8")


if __name__ == "__main__":
    main()
