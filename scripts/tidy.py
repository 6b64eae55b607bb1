#!/usr/bin/env python3
"""Runs clang-tidy on all the C++ of build/ci. There each folder is one unit, and cuda/ is as the harness sees it."""

import json
import os
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
NOT_OURS = ("nanobind-static.dir", "embedded.cpp", "hubfront_cuda.dir")
GCC_ONLY = ("-mtls-dialect=gnu2", "-fschedule-insns", "-fsched-pressure", "-fno-ipa-modref", "-fno-ipa-pure-const")


def main() -> None:
    entries = json.loads((ROOT / "build/ci/compile_commands.json").read_text())
    entries = [entry for entry in entries if not any(word in entry["command"] for word in NOT_OURS)]
    user = str(ROOT / "tests/package/use_hubfront.cpp")
    entries.append({"directory": str(ROOT), "file": user, "command": f"c++ -std=c++20 -Iinclude -c {user}"})
    for entry in entries:
        entry["command"] = " ".join(word for word in entry["command"].split(" ") if word not in GCC_ONLY)
    # The largest units go first, so that none is left to run alone at the end.
    files = sorted({entry["file"] for entry in entries}, key=lambda file: ("/tests/" not in file, "Unity" not in file))
    files = [file for file in files if not sys.argv[1:] or any(word in file for word in sys.argv[1:])]
    with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(os.cpu_count()) as pool:
        Path(folder, "compile_commands.json").write_text(json.dumps(entries))
        flags = [
            "--quiet",
            "-p",
            folder,
            f"--config-file={ROOT}/.clang-tidy",
            "--extra-arg=-Wno-unknown-warning-option",
        ]
        runs = list(
            pool.map(lambda f: subprocess.run(["clang-tidy", *flags, f], capture_output=True, text=True), files)
        )
    failed = [run for run in runs if run.returncode != 0]
    for run in failed:
        print(run.stdout or run.stderr)
    print(f"clang-tidy: {len(runs)} units, {len(failed)} with findings")
    sys.exit(1 if failed else 0)


if __name__ == "__main__":
    main()
