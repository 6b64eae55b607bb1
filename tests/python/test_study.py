"""generate, metrics, compare and sweep."""

import csv
import hashlib
import os
import shutil
import subprocess
import time
from pathlib import Path
from xml.etree import ElementTree

import moocore
import numpy as np
import pytest
from scipy import stats

from support import PROGRAM, SMALL, THIRTY, command, mpirun, output_of, points, read, run, write

COMPARE = ("compare", "--sizes", "8x3,12x3,20x4", "--replicates", 2, "--seeds", 2, "--evaluations", 1500)


def rows_of(file):
    return list(csv.DictReader(Path(file).read_text().splitlines()))


def results(folder):
    """All that does not depend on the clock."""
    tables = {
        f.name: f.read_text() for f in Path(folder).glob("*.*") if not f.name.startswith(("effort", "course", "."))
    }
    return tables, {f.name: read(f)["designs"] for f in Path(folder).glob("runs/*.json")}


def test_generate_follows_table_3_and_never_changes():
    instance = output_of("generate", "--nodes", 40, "--hubs", 5, "--column", 2, "--crisp")
    flows, costs = (np.array(instance[key])[~np.eye(40, dtype=bool)] for key in ("flow", "unit_cost"))
    assert flows.mean() == pytest.approx(110, abs=1) and flows.var() == pytest.approx(110, rel=0.15)
    assert 22 <= costs.min() < 22.2 and 54.8 < costs.max() <= 55
    text = run("generate", "--nodes", 8, "--hubs", 3, "--seed", 7).stdout
    assert hashlib.sha256(text.encode()).hexdigest()[:16] == "57a1b689507516a8"


def test_hypervolume_and_igd_plus_are_moocores():
    random = np.random.default_rng(1)
    fronts = [np.abs(random.normal(size=(count, 3))) for count in (300, 40, 1)]
    fronts = [np.round(f / np.linalg.norm(f, axis=1, keepdims=True) * (1 + i / 20), 2) for i, f in enumerate(fronts)]
    fronts = [moocore.filter_dominated(front * [1e6, 30, 2] - [0, 50, 0]) for front in fronts]
    for i, front in enumerate(fronts):
        np.savetxt(f"{i}.csv", front * [1, -1, 1], delimiter=",", header="cost,social,time" if i else "", comments="")
    run("metrics", "0.csv", "1.csv", "2.csv", "-o", "out.csv")
    every = np.vstack(fronts)
    scaled = [(front - every.min(axis=0)) / np.ptp(every, axis=0) for front in fronts]
    for row, front in zip(rows_of("out.csv"), scaled, strict=True):
        assert float(row["hypervolume"]) == pytest.approx(moocore.hypervolume(front, ref=[1.1] * 3), rel=1e-12)
        assert float(row["IGD+"]) == pytest.approx(moocore.igd_plus(front, moocore.filter_dominated(np.vstack(scaled))))


def test_compare_writes_tables_figures_and_scipys_tests():
    run(*COMPARE, "-o", "study")
    for name in ("table-4", "table-5", "table-6", "table-7", "table-8", "friedman", "effort"):
        assert all(Path(f"study/{name}.{ending}").stat().st_size for ending in ("csv", "md", "tex"))
    assert len([ElementTree.parse(file) for file in Path("study").glob("figure-1*.svg")]) == 4
    table = rows_of("study/table-4.csv") + rows_of("study/table-6.csv")
    for metric in ("QM", "SM"):
        ours, *others = (np.array([float(row[f"{metric} {a}"]) for row in table]) for a in ("gviwo", "nsga2", "mopso"))
        for row, other in zip((r for r in rows_of("study/table-8.csv") if r["metric"] == metric), others, strict=True):
            assert float(row["p (t)"]) == pytest.approx(stats.ttest_rel(other, ours).pvalue)
            assert float(row["p (Wilcoxon)"]) == pytest.approx(stats.wilcoxon(other, ours).pvalue)
        row = next(row for row in rows_of("study/friedman.csv") if row["metric"] == metric)
        assert float(row["p"]) == pytest.approx(stats.friedmanchisquare(ours, *others).pvalue)


def test_a_killed_study_resumes_with_the_same_results_and_refuses_other_settings():
    run(*COMPARE, "-o", "whole")
    child = subprocess.Popen(command(*COMPARE, "-o", "killed"), stderr=subprocess.DEVNULL)
    while len(list(Path().glob("killed/runs/*.json"))) < 3:
        time.sleep(0.001)
    child.kill()
    child.wait()
    assert "resuming" in run(*COMPARE, "-o", "killed").stderr
    assert results("killed") == results("whole")
    assert "other settings" in run(*COMPARE, "--set", "hub_discount=0.5", "-o", "killed", status=2).stderr
    assert "no study.json" in run(*COMPARE, "-o", ".", status=2).stderr


def threads_of(folder):
    return {read(file)["run"]["threads"] for file in Path(folder).glob("runs/*.json")}


@pytest.mark.parametrize("launcher", ["mpirun", "PMIx alone"])
def test_two_ranks_give_what_one_process_gives(launcher):
    if launcher != "mpirun" and b"MPI_Init" not in PROGRAM.read_bytes():
        pytest.skip("this build has no MPI")
    run(*COMPARE, "-o", "one")
    hidden = [] if launcher == "mpirun" else ["env", "-u", "OMPI_COMM_WORLD_SIZE"]
    assert mpirun("-n", "2", *hidden, *command(*COMPARE, "-o", "two")).count(" of 36: ") == 36
    assert results("two") == results("one")
    assert max(threads_of("two")) <= max(os.cpu_count() // 2, 1)


@pytest.mark.parametrize("ranks", ["1", "2"])
def test_a_rank_that_is_bound_to_one_core_runs_one_thread(ranks):
    mpirun("-n", ranks, "--bind-to", "hwthread:overload-allowed", *command(*COMPARE, "-o", "study"))
    assert threads_of("study") == {1}


def test_the_tasks_of_srun_share_a_study_through_its_folder():
    def task(rank):
        own = dict.fromkeys(("PMIX_RANK", "SLURM_PROCID", "SLURM_LOCALID"), str(rank))
        step = {"SLURM_STEP_NUM_TASKS": "3", "SLURM_GTIDS": "0,1,2", "SLURM_CPUS_ON_NODE": "3"}
        words = command(*COMPARE, "-o", "three")
        return subprocess.Popen(words, env=os.environ | own | step, stderr=subprocess.PIPE, text=True)

    run(*COMPARE, "-o", "one")
    tasks = [task(rank) for rank in range(3)]
    assert [(each.communicate()[1].count(" of 36: "), each.returncode) for each in tasks] == [(12, 0)] * 3
    assert results("three") == results("one") and threads_of("three") == {1}


def test_compare_draws_fronts_over_the_exact_one():
    run("compare", SMALL, "--algorithms", "gviwo:paper,exact", "--seeds", 1, "--evaluations", 2000, "-o", "study")
    assert "exact (53)" in next(Path("study").glob("fronts-*.svg")).read_text()


def test_sweep_gives_medians_and_ranges_of_the_runs():
    run("sweep", THIRTY, "--vary", "hubs", "--values", "3,6", "--seeds", 3, "--evaluations", 3000, "-o", "study")
    costs = sorted(
        points(output_of("solve", THIRTY, "--hubs", 6, "--evaluations", 3000, "--seed", s))[0][0] for s in (1, 2, 3)
    )
    row = next(
        r for r in rows_of("study/sweep.csv") if (r["hubs"], r["design"], r["objective"]) == ("6", "best", "cost")
    )
    assert [float(row[key]) for key in ("least", "median", "greatest")] == costs
    ElementTree.parse("study/sweep.svg")


@pytest.mark.parametrize(
    ("key", "values", "objective"),
    [
        ("mean_flow", "50,200", "best cost"),
        ("queue_capacity", "6,60", "best time"),
        ("approximation", "lam,uam", "best cost"),
    ],
)
def test_sweep_changes_what_it_says(key, values, objective):
    run("sweep", SMALL, "--vary", key, "--values", values, "--seeds", 1, "--algorithm", "exact", "-o", "study")
    low, high = (float(row[objective]) for row in rows_of("study/medians.csv"))
    assert low < high


def test_sweep_goes_on_past_an_infeasible_value():
    result = run("sweep", SMALL, "--vary", "max_blocking", "--values", "0,1", "--evaluations", 500, "-o", "study")
    assert result.stdout.count("infeasible") == 6


def test_metrics_measures_what_the_fronts_optimised():
    flags = ("--objectives", "cost,time", "--max-designs", 0)
    exact = points(read(write("exact.json", output_of("solve", SMALL, "--algorithm", "exact", *flags))))
    rough = points(read(write("rough.json", output_of("solve", SMALL, "--evaluations", 300, *flags))))
    best, worst = np.min(exact, axis=0)[::2], np.max(exact, axis=0)[::2]
    volumes = [
        moocore.hypervolume((np.array(p)[:, ::2] - best) / (worst - best), ref=[1.1] * 2) for p in (rough, exact)
    ]
    Path("rough.csv").write_text("".join(f"{cost},{social},{time}\n" for cost, social, time in rough))
    Path("exact.csv").write_text("time,cost\n" + "".join(f"{time},{cost}\n" for cost, _, time in exact))

    def share(front, reference, *more):
        table = run("metrics", front, "--reference", reference, "-o", "-", *more).stdout
        return float(next(csv.DictReader(table.splitlines()))["share of reference"])

    expected = pytest.approx(volumes[0] / volumes[1])
    assert share("rough.json", "exact.json") == expected and share("rough.json", "exact.csv") == expected
    assert share("rough.csv", "exact.csv", "--objectives", "cost,time") == expected
    assert "--objectives" in run("metrics", "rough.csv", "exact.csv", status=2).stderr
    write("social.json", output_of("solve", SMALL, "--evaluations", 300, "--objectives", "social"))
    assert "no objective in common" in run("metrics", "rough.json", "social.json", status=2).stderr


def test_a_sweep_says_what_it_varies_and_flow_scale_is_growth():
    flags = ("--values", "1,1.3", "--seeds", 1, "--algorithm", "exact")
    assert "mean flow from one node to another" in run("sweep", SMALL, "--vary", "mean_flow", *flags, "-o", "a").stdout
    assert "a growth of 30%" in run("sweep", SMALL, "--vary", "flow_scale", *flags, "-o", "b").stdout
    same, grown = (read(file) for file in sorted(Path("b/runs").iterdir()))
    assert points(same) == points(output_of("solve", SMALL, "--algorithm", "exact"))
    assert points(grown) == points(output_of("solve", SMALL, "--algorithm", "exact", "--flow-scale", 1.3))
    assert points(grown)[0][0] > 1.25 * points(same)[0][0]


def test_of_two_studies_that_start_at_once_in_a_folder_only_one_goes_on():
    for folder in range(10):
        words = ("sweep", SMALL, "--vary", "hubs", "--values", 2, "--seeds", 1, "-o", folder, "--evaluations")
        both = [
            subprocess.Popen(command(*words, n), stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
            for n in (500, 600)
        ]
        assert sorted(process.wait() for process in both) == [0, 2]


@pytest.mark.parametrize("other", [("--evaluations", 600), ("--set", "hub_discount=0.1"), ("--option", "tries=3")])
def test_a_resume_refuses_the_run_of_another_study(other):
    words = ("sweep", SMALL, "--vary", "hubs", "--values", 2, "--seeds", 1)
    budget = ("--evaluations", 500)
    run(*words, *budget, "-o", "ours")
    run(*words, *(other if other[0] == budget[0] else (*budget, *other)), "-o", "theirs")
    shutil.copytree("theirs/runs", "ours/runs", dirs_exist_ok=True)
    assert "not the run that the study plans" in run(*words, *budget, "-o", "ours", status=2).stderr


def test_an_option_goes_to_the_presets_on_which_it_has_an_effect():
    words = ("compare", SMALL, "--seeds", 1, "--evaluations", 500, "--option", "patience=3", "--algorithms")
    run(*words, "gviwo,gviwo:paper", "-o", "both")
    patience = [read(file)["run"]["options"]["patience"] for file in sorted(Path("both").glob("runs/*.json"))]
    assert patience[0] == 3 and patience[1] != 3
    assert 'none of these algorithms uses "patience"' in run(*words, "gviwo:paper", "-o", "one", status=2).stderr
