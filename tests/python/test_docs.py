"""Runs the examples of the manual. A block marked sh or python is run; one marked bash needs a GPU, a build or data."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from support import BUILD, ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
pytestmark = pytest.mark.native


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"), re.DOTALL | re.MULTILINE)


@pytest.mark.parametrize(
    ("page", "language"),
    [pytest.param(p, k, id=f"{p.stem}-{k}") for p in PAGES for k in ("sh", "python") if blocks(p, k)],
)
def test_the_examples_run(page, language):
    for folder in ("instances", "examples"):
        Path(folder).symlink_to(ROOT / folder)
    environment = os.environ | {"PATH": f"{BUILD / 'bin'}:{os.environ['PATH']}", "PYTHONPATH": str(BUILD / "python")}
    shell = ["bash", "-eo", "pipefail", "-c"] if language == "sh" else [sys.executable, "-c"]
    result = subprocess.run([*shell, "".join(blocks(page, language))], env=environment, capture_output=True, text=True)
    assert result.returncode == 0, result.stderr


def test_the_cpp_example_is_the_one_that_the_release_builds():
    assert blocks(ROOT / "docs/cpp.md", "cpp") == [(ROOT / "tests/package/use_hubfront.cpp").read_text()]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_links_lead_somewhere(page):
    for name, anchor in re.findall(r"\]\(([^)#:]*)#?([^):]*)\)", page.read_text(encoding="utf-8")):
        target = page.parent / name if name else page
        assert target.exists()
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings], name
