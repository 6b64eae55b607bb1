"""Paths, and a way to run the built program."""

import csv
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

ROOT = Path(__file__).resolve().parents[2]
BUILD = ROOT / os.environ.get("HUBFRONT_BUILD", "build/test")
PROGRAM = BUILD / "bin" / "hubfront"
TINY, IRAN, SMALL, THIRTY = (ROOT / "instances" / f"{n}.json" for n in ("tiny", "iran-37", "random-8-3", "random-30-7"))
TODAY = ROOT / "examples/parcels/today.csv"
HOSTILE = ['</script><img src=x onerror="document.title=1">', "=HYPERLINK(1)", "<!--{{data}}", "تبریز", "\x1b[31m&"]
QUICK = ("--evaluations", 30000, "--backend", "cpu")
NO_GPU = os.environ | {"CUDA_VISIBLE_DEVICES": ""}


def shared(relative):
    path = Path(os.environ.get("HUBFRONT_SHARED", ROOT.parent / "shared")) / relative
    if not path.exists():
        pytest.skip(f"{relative} is other people's data, and is not here")
    return path


def command(*arguments):
    return [str(word) for word in (PROGRAM, *arguments)]


def run(*arguments, status=0, **more):
    result = subprocess.run(command(*arguments), capture_output=True, text=True, timeout=600, **more)
    assert result.returncode == status, result.stderr
    return result


def mpi_environment():
    if not shutil.which("mpirun"):
        pytest.skip("there is no mpirun")
    allowed = {"OMPI_ALLOW_RUN_AS_ROOT": "1", "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1", "TMPDIR": "/tmp"}
    local = {"OMPI_MCA_rmaps_base_oversubscribe": "1", "OMPI_MCA_btl": "self,vader", "OMPI_MCA_plm": "isolated"}
    return os.environ | allowed | local


def mpirun(*words):
    words = ["mpirun", *words]
    return subprocess.run(words, env=mpi_environment(), capture_output=True, text=True, check=True, timeout=300).stderr


def cmake(*arguments, nvcc=""):
    """The exit status, and all that CMake said with its line breaks undone."""
    environment = os.environ | {"CUDACXX": str(nvcc)}
    result = subprocess.run(["cmake", *arguments], capture_output=True, text=True, env=environment, timeout=300)
    return result.returncode, " ".join((result.stdout + result.stderr).split())


def output_of(*arguments):
    """What a command writes with -o, as JSON."""
    return json.loads(run(*arguments, "-o", "-").stdout)


def read(file):
    return json.loads(Path(file).read_text(encoding="utf-8"))


def write(file, value):
    Path(file).write_text(json.dumps(value), encoding="utf-8")
    return file


def points(front):
    return [[design["objectives"][key] for key in ("cost", "social", "time")] for design in front["designs"]]


def csv_rows(file):
    with Path(file).open(encoding="utf-8-sig", newline="") as text:
        return list(csv.DictReader(text))


def matrix_of(instance, key):
    """The matrix that an instance's rate on the distance stands for."""
    if "lat" in instance["nodes"][0]:
        lat, lon = np.radians([[node[axis] for node in instance["nodes"]] for axis in ("lat", "lon")])
        across = np.outer(np.cos(lat), np.cos(lat)) * np.sin((lon[:, None] - lon) / 2) ** 2
        line = 2 * 6371.0088 * np.arcsin(np.sqrt(np.sin((lat[:, None] - lat) / 2) ** 2 + across))
    else:
        x, y = np.array([[node[axis] for node in instance["nodes"]] for axis in "xy"])
        line = np.hypot(x[:, None] - x, y[:, None] - y)
    return instance[key]["per_distance"] * instance.get("distance", {}).get("factor", 1) * line


def customers(count):
    """A synthetic regional carrier with so many customers, as a file."""
    subprocess.run([sys.executable, ROOT / "bench/make_customers.py", str(count), "customers.json"], check=True)
    return "customers.json"


def hostile_instance():
    instance = read(TINY) | {"name": HOSTILE[0], "description": HOSTILE[0], "units": {"money": "</script>"}}
    for index, (node, name) in enumerate(zip(instance["nodes"], HOSTILE, strict=True)):
        node.update(name=name, lat=30 + index, lon=50 - index * index)
    return write("hostile.json", instance)


def carrier():
    """A parcel carrier with one type of vehicle, a range of hubs, sites, capacities and units, and no social data."""
    rules = "collection=1 distribution=1 hub_discount=0.4 vehicle_capacity=2500 vehicle_cost=600 max_tour_time=9"
    tables = ("--nodes", TODAY.with_name("towns.csv"), "--flow", TODAY.with_name("parcels.csv"))
    flags = ("--cost-rate=0.001", "--speed=55", "--hubs=2-9", "--units=money=EUR,time=h,flow=parcels")
    run("import", *tables, *flags, *(f"--set={r}" for r in [*rules.split(), "direct_links=vehicles"]), "-o", "c.json")
    return "c.json"


def carrier_with_fleet():
    """The same towns, served by vehicles of several types."""
    files = {"nodes": "towns", "flow": "parcels", "fleet": "fleet", "linehaul": "linehaul"}
    tables = [f"--{flag}={TODAY.with_name(f'{name}.csv')}" for flag, name in files.items()]
    run("import", *tables, "--vehicle-km-cost=1", "--hubs=2-9", "--set=max_tour_time=9", "-o", "fleet.json")
    return "fleet.json"


def carrier_study(promise=True):
    """The same with sizes of hubs and units, as docs/depots.md has it."""
    files = {"nodes": "towns", "flow": "parcels", "fleet": "fleet", "linehaul": "linehaul", "hub-sizes": "sizes"}
    tables = [f"--{flag}={TODAY.with_name(f'{name}.csv')}" for flag, name in files.items()]
    rules = ["hub_time_factor=0.8", "max_tour_time=9", *(["deadline=12", "min_on_time=0.98"] if promise else [])]
    flags = ("--vehicle-km-cost=1", "--speed=55", "--hubs=2-9", "--units=money=EUR,time=h,flow=parcels,period=days")
    run("import", *tables, *flags, *(f"--set={rule}" for rule in rules), "-o", "study.json")
    return "study.json"


def hub_of_each(design, instance):
    """By name."""
    names = [node["name"] for node in read(instance)["nodes"]]
    served = {hub["node"]: [hub["node"], *hub["direct"], *sum(hub["tours"], [])] for hub in design["hubs"]}
    return {names[node]: names[hub] for hub, nodes in served.items() for node in nodes}
