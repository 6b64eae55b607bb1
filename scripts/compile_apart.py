#!/usr/bin/env python3
"""Compiles each source file and header of build/ci by itself.

The presets compile a folder as one unit, in which a missing include goes unseen. This only checks the syntax and types.
"""

import json
import os
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def commands() -> dict[Path, list[str]]:
    """Each source gets the flags of its unit, and each header those of the nearest source."""
    found = {}
    for entry in json.loads((ROOT / "build/ci/compile_commands.json").read_text()):
        if "/Unity/" not in entry["file"]:
            continue
        words = shlex.split(entry["command"])
        flags = words[: words.index("-o")]
        for name in re.findall(r'^#include "(.+)"', Path(entry["file"]).read_text(), re.MULTILINE):
            if Path(name).is_relative_to(ROOT) and not Path(name).is_relative_to(ROOT / "build"):
                found[Path(name)] = flags
    sources = list(found)
    for folder, pattern in (("include", "*.hpp"), ("src", "*.hpp"), ("cuda", "*.cuh")):
        for header in (ROOT / folder).rglob(pattern):
            # A source that begins with its own header has checked it. cuda/thin is for nvcc alone.
            if header.parent.name != "thin" and not any(header.with_suffix(s) in found for s in (".cpp", ".cu")):
                found[header] = found[max(sources, key=lambda source: len(os.path.commonpath([source, header])))]
    return found


def check(file: Path, flags: list[str]) -> bool:
    command = [*flags, "-fsyntax-only", "-x", "c++", "-"]
    result = subprocess.run(command, input=f'#include "{file}"\n', capture_output=True, text=True)
    if result.returncode != 0:
        print(f"{file.relative_to(ROOT)} does not compile by itself:\n{result.stderr}", flush=True)
    return result.returncode == 0


def main() -> None:
    work = commands()
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        passed = list(pool.map(check, work.keys(), work.values()))
    print(f"compiled apart: {len(passed)} files, {passed.count(False)} with errors")
    sys.exit(0 if passed and all(passed) else 1)


if __name__ == "__main__":
    main()
