#!/usr/bin/env python3
"""Compiles the kernels for every architecture of the release, prints what ptxas says, and fails on a spill."""

import re
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
KERNEL = re.compile(r"^__global__ void [^{]*?(\w+)\(const \w+ work\)", re.MULTILINE)
REPORT = re.compile(
    r"entry function '(\S+)' for 'sm_(\d+)'.*?(\d+) bytes stack frame, (\d+) bytes spill stores, "
    r"(\d+) bytes spill loads.*?Used (\d+) registers",
    re.DOTALL,
)


@cache
def architectures() -> list[str]:
    """Those of the release that this compiler supports."""
    wanted = re.findall(r"set\(HUBFRONT_RELEASE_ARCHITECTURES ([\d ]+)\)", (ROOT / "cmake" / "nvcc.cmake").read_text())
    known = subprocess.run(["nvcc", "--list-gpu-code"], check=True, capture_output=True, text=True).stdout.split()
    return [number for number in wanted[0].split() if f"sm_{number}" in known]


def ptxas_says(source: Path) -> str:
    targets = [f"-gencode=arch=compute_{number},code=sm_{number}" for number in architectures()]
    flags = ["-std=c++20", "-O3", "-DNDEBUG", "--fmad=false", "-Xptxas=-v", "-Icuda/thin", "-Iinclude", "-Isrc"]
    with tempfile.TemporaryDirectory() as folder:
        command = ["nvcc", *flags, *targets, "--fatbin", str(source), "-o", f"{folder}/out"]
        return subprocess.run(command, cwd=ROOT, check=True, capture_output=True, text=True).stderr


def main() -> None:
    kernels = {source: KERNEL.findall(source.read_text()) for source in sorted((ROOT / "cuda").glob("*.cu"))}
    with ThreadPoolExecutor() as pool:
        reports = REPORT.findall("".join(pool.map(ptxas_says, (source for source in kernels if kernels[source]))))
    failed = not reports
    for kernel in (name for names in kernels.values() for name in names):
        own = [report for report in reports if f"{len(kernel)}{kernel}" in report[0]]  # A template has several.
        spills = [f"sm_{number}" for _, number, _, stores, loads, _ in own if int(stores) + int(loads) > 0]
        registers = ", ".join(f"sm_{report[1]}: {report[5]}" for report in own)
        stack = max((int(report[2]) for report in own), default=0)
        print(f"{kernel}: registers {registers}; stack {stack} bytes; spills: {', '.join(spills) or 'none'}")
        failed = failed or bool(spills) or {report[1] for report in own} != set(architectures())
    sys.exit("FAILED: a kernel spills, or is missing for some architecture" if failed else 0)


if __name__ == "__main__":
    main()
