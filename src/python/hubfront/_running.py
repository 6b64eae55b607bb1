"""Runs a search in another thread, while the calling one hears Ctrl-C and calls the user's function."""

import atexit
import json
import queue
import threading
from collections.abc import Callable
from concurrent.futures import Future
from contextlib import suppress
from dataclasses import dataclass
from typing import TypeVar

import numpy as np

from . import _core

Result = TypeVar("Result")
Watch = Callable[[str], None]


@dataclass(frozen=True)
class Progress:
    """How far a search has come."""

    seconds: float
    evaluations: int
    done: float
    """The share of the budget that is spent, from 0 to 1."""
    designs: int
    """The size of the front so far, before it is thinned."""
    best: tuple[float, float, float] | None
    """The best cost, social benefit and measure of time so far, with 0 for an objective that does not count.

    It is None until a design is feasible.
    """


def run_search(
    search: Callable[[_core.Interrupt, Watch | None], Result], progress: Callable[[Progress], object] | None
) -> tuple[Result, bool]:
    """Returns the search's result, and whether Ctrl-C ended it. The search waits while `progress` runs."""
    interrupt = _core.Interrupt()
    reports: queue.SimpleQueue[str | Future[Result]] = queue.SimpleQueue()
    answered = threading.Semaphore(0)
    stopping = threading.Event()

    def watch(report: str) -> None:
        if not stopping.is_set():
            reports.put(report)
            answered.acquire()

    def follow(running: Future[Result]) -> None:
        running.add_done_callback(reports.put)
        while not running.done():
            report = None
            with suppress(queue.Empty):
                report = reports.get(timeout=0.1)
            if isinstance(report, str) and progress is not None:
                fields = json.loads(report)
                answer = progress(Progress(**fields | {"best": fields["best"] and tuple(fields["best"])}))
                if answer is True or answer is np.True_:
                    return
                answered.release()

    def work() -> None:
        try:
            running.set_result(search(interrupt, None if progress is None else watch))
        except BaseException as error:
            running.set_exception(error)

    def stop() -> None:
        interrupt.set()
        stopping.set()
        answered.release()
        worker.join()

    def stop_at_exit() -> None:
        """Python ends without waiting for a daemon thread, and the search must not outlive it."""
        exiting.set()
        stop()

    running: Future[Result] = Future()
    exiting = threading.Event()
    worker = threading.Thread(target=work, name="hubfront search")  # It is a daemon if this thread is one.
    ctrl_c = None
    worker.start()
    atexit.register(stop_at_exit)
    try:
        follow(running)
    except KeyboardInterrupt as pressed:
        ctrl_c = pressed
    finally:
        stop()
        atexit.unregister(stop_at_exit)
    if exiting.is_set():
        raise SystemExit  # This ends the daemon thread quietly, where it might otherwise start another search.
    if ctrl_c is not None and running.exception() is not None:
        raise ctrl_c
    return running.result(), ctrl_c is not None
