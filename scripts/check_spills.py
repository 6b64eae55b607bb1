#!/usr/bin/env python3
"""Compiles the kernels for every architecture of the release, prints what ptxas says, and fails on a spill."""

import json
import re
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
KERNELS = ["index_designs", "sum_hub_flows", "score_hubs", "total_designs", "sum_exchanges", "score_archives"]
KERNELS += ["walk_parentsILb1", "walk_parentsILb0"]  # Hub tables in shared memory, and in global memory.
REPORT = re.compile(
    r"entry function '(\S+)' for 'sm_(\d+)'.*?(\d+) bytes stack frame, (\d+) bytes spill stores, "
    r"(\d+) bytes spill loads.*?Used (\d+) registers",
    re.DOTALL,
)


def architectures() -> list[str]:
    presets = json.loads((ROOT / "CMakePresets.json").read_text())["configurePresets"]
    release = next(preset for preset in presets if preset["name"] == "release")
    return re.findall(r"\d+", release["cacheVariables"]["CMAKE_CUDA_ARCHITECTURES"])


def ptxas_says(source: str) -> str:
    targets = [f"-gencode=arch=compute_{number},code=sm_{number}" for number in architectures()]
    flags = ["-std=c++20", "-O3", "-DNDEBUG", "--fmad=false", "-Xptxas=-v", "-Icuda/thin", "-Iinclude", "-Isrc"]
    with tempfile.TemporaryDirectory() as folder:
        command = ["nvcc", *flags, *targets, "--fatbin", f"cuda/{source}", "-o", f"{folder}/out"]
        return subprocess.run(command, cwd=ROOT, check=True, capture_output=True, text=True).stderr


def main() -> None:
    with ThreadPoolExecutor() as pool:
        reports = REPORT.findall(
            "".join(pool.map(ptxas_says, ["design_kernels.cu", "move_kernels.cu", "archive_kernels.cu"]))
        )
    failed = False
    for kernel in KERNELS:
        own = [report for report in reports if kernel in report[0]]
        spills = [f"sm_{number}" for _, number, _, stores, loads, _ in own if int(stores) + int(loads) > 0]
        registers = ", ".join(f"sm_{report[1]}: {report[5]}" for report in own)
        stack = max((int(report[2]) for report in own), default=0)
        print(f"{kernel}: registers {registers}; stack {stack} bytes; spills: {', '.join(spills) or 'none'}")
        failed = failed or bool(spills) or len(own) != len(architectures())
    sys.exit("FAILED: a kernel spills, or is missing for some architecture" if failed else 0)


if __name__ == "__main__":
    main()
