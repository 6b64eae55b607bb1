"""Nothing is lost: signals, full disks, pipes, and inputs past the limits."""

import json
import os
import resource
import signal
import subprocess
import time
import zipfile
from pathlib import Path

import pytest

from support import IRAN, QUICK, ROOT, TINY, command, output_of, points, read, run


def long_run():
    """A search that has saved its front at least once."""
    child = subprocess.Popen(command("solve", IRAN, "--time-limit", 500, "-o", "front.json"), stdout=subprocess.DEVNULL)
    while not Path("front.json").exists():
        assert child.poll() is None
        time.sleep(0.02)
    return child


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_writes_the_front_so_far(number):
    child = long_run()
    child.send_signal(number)
    assert child.wait(timeout=60) == 128 + number
    assert read("front.json")["run"]["interrupted"] is True
    assert "feasible" in run("evaluate", IRAN, "front.json").stdout


def test_after_a_hard_kill_the_saved_front_carries_on():
    child = long_run()
    child.kill()
    child.wait()
    saved = read("front.json")
    assert saved["run"]["stopped_by"] == "still_running"
    later = output_of("solve", IRAN, *QUICK, "--initial", "front.json")
    assert points(later)[0][0] <= points(saved)[0][0] * (1 + 1e-12)


def test_outputs_are_checked_before_the_search():
    Path("in.json").write_text(TINY.read_text())
    Path("link.json").symlink_to("in.json")
    for flags, message in [
        (["-o", "no/folder.json"], "cannot be written"),
        (["--report", "."], "is a folder"),
        (["-o", "link.json"], "is also an input"),
        (["-o", "same", "--report", "./same"], "two outputs"),
    ]:
        assert message in run("solve", "in.json", "--time-limit", 5000, *flags, status=2).stderr
    assert sorted(os.listdir()) == ["in.json", "link.json"]


def test_a_full_disk_leaves_the_old_file_whole():
    Path("front.json").write_text("earlier work")

    def small_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (500, 500))

    assert "cannot be written" in run("solve", TINY, *QUICK, "-o", "front.json", status=1, preexec_fn=small_disk).stderr
    assert Path("front.json").read_text() == "earlier work" and os.listdir() == ["front.json"]
    assert "is saved in" in run("solve", TINY, *QUICK, "-o", "/dev/full", status=1).stderr
    assert read(next(Path().glob("hubfront-front-*.json")))["designs"]


def test_replacing_keeps_links_and_permissions():
    Path("real.json").write_text("old")
    Path("real.json").chmod(0o640)
    Path("link.json").symlink_to("real.json")
    run("solve", TINY, *QUICK, "-o", "link.json")
    assert Path("link.json").is_symlink() and read("real.json")["designs"]
    assert Path("real.json").stat().st_mode & 0o777 == 0o640


def test_standard_output_and_a_closed_pipe():
    result = run("solve", TINY, *QUICK, "-o", "/dev/stdout")
    assert json.loads(result.stdout)["designs"] and "Recommended" in result.stderr
    reader, writer = os.pipe()
    os.close(reader)
    closed = subprocess.run(command("solve", TINY, *QUICK, "-o", "front.json"), stdout=writer, stderr=subprocess.PIPE)
    assert closed.returncode == -signal.SIGPIPE and b"error" not in closed.stderr
    assert read("front.json")["designs"]


def write_oversized_inputs():
    head = '{"format": "hubfront-instance", "version": 1, "hubs": 2, '
    Path("nodes.json").write_text(head + '"nodes": [' + "{}," * 2_000_000 + "{}]}")
    Path("row.json").write_text(head + '"flow": [[' + "0," * 5_000_000 + "0]]}")
    Path("deep.json").write_text("[" * 1_000_000)
    Path("ap.txt").write_text("1000000000\n1 2\n")
    Path("wide.csv").write_text("1," * 3_000_000)
    Path("long.csv").write_text("from,to,flow\n" + "".join(f"a{i},b{i},1\n" for i in range(9000)))
    Path("square.csv").write_text(("1," * 4096 + "1\n") * 4097)
    with open("pairs.csv", "w") as file:  # Only its start is there, as no more may be read.
        file.write("from,to,flow\n" + "".join(f"{i // 5000},{i % 5000},1\n" for i in range(500_000)))
        file.truncate(400 << 20)
    with open("huge.json", "w") as file:
        file.truncate(4 << 30)
    with (
        zipfile.ZipFile(ROOT / "examples/aegean.xlsx") as book,
        zipfile.ZipFile("bomb.xlsx", "w", zipfile.ZIP_DEFLATED) as bomb,
    ):
        for name in book.namelist():
            bomb.writestr(name, b" " * 60_000_000 if name.endswith("sheet2.xml") else book.read(name))


@pytest.mark.native
def test_past_the_limits_comes_a_refusal_under_a_cap_on_memory_and_time():
    def cap():
        resource.setrlimit(resource.RLIMIT_AS, (200 << 20, 200 << 20))
        resource.setrlimit(resource.RLIMIT_CPU, (5, 5))

    write_oversized_inputs()
    for name in ("nodes.json", "row.json", "deep.json", "ap.txt", "huge.json"):
        assert "limit" in run("check", name, status=2, preexec_fn=cap).stderr, name
    for name in ("wide.csv", "long.csv", "square.csv", "pairs.csv", "bomb.xlsx"):
        assert "limit" in run("import", "--flow", name, "-o", "out.json", status=2, preexec_fn=cap).stderr, name
    assert "256" in run("solve", TINY, "--hubs", 257, status=2, preexec_fn=cap).stderr


@pytest.mark.native
def test_a_long_workbook_of_1000_nodes_needs_under_300_mb():
    def row(*cells):
        return "<row>" + "".join(f'<c t="inlineStr"><is><t>{cell}</t></is></c>' for cell in cells) + "</row>"

    with (
        zipfile.ZipFile(ROOT / "examples/aegean.xlsx") as book,
        zipfile.ZipFile("long.xlsx", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as long,
    ):
        for name in book.namelist():
            with long.open(name, "w") as part:
                if not name.endswith("sheet2.xml"):
                    part.write(book.read(name))
                    continue
                part.write(f"<worksheet><sheetData>{row('from', 'to', 'flow')}".encode())
                for i in range(1000):
                    part.write("".join(row(f"Town {i}", f"Town {j}", i * j % 977) for j in range(1000)).encode())
                part.write(b"</sheetData></worksheet>")
    Path("towns.csv").write_text("name,x,y\n" + "".join(f"Town {i},{i % 37},{i // 37}\n" for i in range(1000)))
    tables = ("--flow=long.xlsx", "--nodes=towns.csv", "--hubs=9")
    run(
        "import", *tables, "-o", "out.json", preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (300 << 20,) * 2)
    )
    assert read("out.json")["flow"][999][998] == 999 * 998 % 977
