"""What the terminal shows beside the results: the keys of --set, and progress."""

import contextlib
import fcntl
import os
import pty
import re
import struct
import subprocess
import termios

import pytest

from support import IRAN, ROOT, TINY, command, output_of, points, read, run, write


def progress_lines(*arguments, columns):
    reader, terminal = pty.openpty()
    fcntl.ioctl(terminal, termios.TIOCSWINSZ, struct.pack("HHHH", 24, columns, 0, 0))
    shown = b""
    with subprocess.Popen(command(*arguments), stdout=subprocess.DEVNULL, stderr=terminal):
        os.close(terminal)
        with contextlib.suppress(OSError):  # Linux ends a terminal with an error.
            while part := os.read(reader, 4096):
                shown += part
    os.close(reader)
    return re.findall(r"\r([^\r\n\x1b]+)\x1b\[K", shown.decode())


def test_options_lists_every_key_of_set_with_a_default_that_changes_nothing():
    rows = [line.split(None, 2) for line in run("options").stdout.split("Keys of --set")[1].splitlines()[2:]]
    schema = read(ROOT / "schemas/instance.schema.json")
    assert sorted(key for key, _, _ in rows) == sorted(schema["properties"]["parameters"]["properties"])
    flags = [f"--set={key}={default}" for key, default, _ in rows]
    plain = write("plain.json", read(TINY) | {"parameters": {}})
    runs = [output_of("solve", *given, "--evaluations", 100)["run"] for given in ([TINY, *flags], [plain])]
    assert runs[0]["parameters"] == runs[1]["parameters"]


def test_progress_shows_the_time_left_and_each_best_value():
    flags = ("--time-limit", 2, "--units", "money=EUR", "--backend", "cpu", "-o", "front.json")
    lines = progress_lines("solve", IRAN, *flags, columns=200)
    pattern = r"\d+%, (\d) s left; best cost ([\d,]+) EUR, social ([\d,]+), time ([\d.]+) h; \d+ designs?, "
    shown = [[float(word.replace(",", "")) for word in m.groups()] for line in lines if (m := re.match(pattern, line))]
    left, cost, social, time = zip(*shown, strict=True)
    assert all(list(values) == sorted(values, reverse=True) for values in (left, cost, social[::-1], time))
    costs, socials, times = zip(*points(read("front.json")), strict=True)
    assert left[-1] <= 1 and shown[-1][1:] == pytest.approx([min(costs), max(socials), min(times)], rel=0.1)


def test_progress_fits_a_narrow_terminal_and_leaves_out_what_does_not_count():
    lines = progress_lines("solve", IRAN, "--time-limit", 0.5, "--objectives", "time", "--backend", "cpu", columns=40)
    assert max(map(len, lines)) < 40 and "best time" in lines[-1]
