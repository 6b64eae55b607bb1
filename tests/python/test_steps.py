"""From today's network in steps: few changes, one-off costs, and how settled the answer is."""

import itertools
import json
import re
from pathlib import Path

import jsonschema
import pytest

from support import QUICK, ROOT, TODAY, carrier_study, csv_rows, customers, output_of, points, read, run, write

COST = ("--objectives", "cost")


def hubs_of(design):
    return {hub["node"] for hub in design["hubs"]}


def changes(design, today):
    return max(len(hubs_of(design) - today), len(today - hubs_of(design)))


def cost_of(design):
    return design["objectives"]["cost"]


def small_case(hubs=(1, 4), today=(0, 1, 2)):
    """Nine places on a line with one-off costs, and a network of today whose hubs all lie at one end."""
    nodes = [
        {"name": f"P{i}", "x": i * i, "y": i % 3, "deliver": 5 + 7 * i % 11, "hub_cost": 60 + 13 * i % 17}
        | {"opening_cost": 900 * (1 + i % 4), "closing_cost": 2000 * (i % 3)}
        for i in range(9)
    ]
    instance = {"format": "hubfront-instance", "version": 2, "hubs": hubs[0], "max_hubs": hubs[1], "nodes": nodes}
    instance |= {"unit_cost": {"per_distance": 1}, "parameters": {"vehicle_capacity": 0, "hub_links": "free"}}
    rows = [f"P{i},P{i if i in today else today[-1]}" for i in range(9)]
    Path("today.csv").write_text("\n".join(["name,hub", *rows]))
    return write("small.json", instance), set(today)


def cheapest_by_hubs(file):
    """By brute force, as each place goes to its nearest hub."""
    instance = read(file)
    nodes = instance["nodes"]

    def cost(hubs):
        gaps = [min(abs(complex(n["x"] - nodes[h]["x"], n["y"] - nodes[h]["y"])) for h in hubs) for n in nodes]
        return sum(nodes[h]["hub_cost"] for h in hubs) + sum(n["deliver"] * g for n, g in zip(nodes, gaps, strict=True))

    counts = range(instance["hubs"], instance["max_hubs"] + 1)
    return {frozenset(hubs): cost(hubs) for p in counts for hubs in itertools.combinations(range(len(nodes)), p)}


def one_off(file, hubs, today):
    nodes = read(file)["nodes"]
    return sum(nodes[h]["opening_cost"] for h in hubs - today) + sum(nodes[h]["closing_cost"] for h in today - hubs)


@pytest.mark.parametrize("search", [QUICK, ("--algorithm", "exact"), ()])
def test_each_step_is_the_cheapest_network_with_so_few_changes(search):
    instance, today = small_case()
    front = output_of("solve", instance, "--baseline", "today.csv", *search)
    jsonschema.validate(front, read(ROOT / "schemas/front.schema.json"))
    costs = cheapest_by_hubs(instance)
    assert [step["max_changes"] for step in front["steps"]] == [0, 1, 2, 3, None]
    for step in front["steps"]:
        most = 9 if step["max_changes"] is None else step["max_changes"]
        best = min(cost for hubs, cost in costs.items() if max(len(hubs - today), len(today - hubs)) <= most)
        assert changes(step, today) <= most and cost_of(step) == pytest.approx(best)
    assert len({cost_of(step) for step in front["steps"]}) >= 4


@pytest.mark.parametrize(
    "search",
    [(), ("--preset", "paper"), ("--algorithm", "nsga2"), ("--algorithm", "mopso"), ("--each-count", "--alternatives")],
)
@pytest.mark.parametrize("most", [0, 1, 2])
def test_every_algorithm_keeps_to_the_limit_on_changes(search, most):
    instance = carrier_study(promise=False)
    flags = ("--baseline", TODAY, "--max-changes", most, "--max-designs", 0, "--closed", "Radom")
    front = output_of("solve", instance, *flags, *search, "--evaluations", 60000, "--backend", "cpu")
    today = hubs_of(front["baseline"])
    others = [entry["design"] for entry in front.get("alternatives", []) if "design" in entry]
    designs = front["designs"] + front["steps"] + front.get("by_hub_count", []) + others
    assert max(changes(design, today) for design in designs) == most == front["run"]["max_changes"]


def test_a_large_network_keeps_to_the_limit_too():
    instance, budget = customers(1100), ("--evaluations", 2_000_000, *COST)
    before = write("before.json", output_of("solve", instance, *budget, "--hubs", 10))
    free = output_of("solve", instance, *budget, "--baseline", before)
    front = output_of("solve", instance, *budget, "--baseline", before, "--max-changes", 1)
    today = hubs_of(front["baseline"])
    assert changes(front["designs"][0], today) <= 1 < changes(free["designs"][0], today)
    assert all(changes(step, today) <= step["max_changes"] for step in free["steps"][:4])


def test_limits_on_changes_that_cannot_hold_are_refused_with_the_cause():
    instance, _ = small_case(hubs=(1, 1))
    limited = ("solve", instance, "--baseline", "today.csv", "--max-changes", 1)
    assert "it takes 2 changes to get from today's 3 hubs to 1 hub" in run(*limited, status=2).stderr
    for flag in ("--max-changes", "--horizon"):
        assert f"{flag} needs today's network" in run("solve", instance, flag, 1, status=2).stderr
    assert "from 1 up" in run("solve", instance, "--baseline", "today.csv", "--horizon", 0, status=2).stderr


def test_todays_hubs_are_rerouted_even_if_their_number_is_not_allowed():
    instance, today = small_case(hubs=(1, 1))
    said = run("solve", instance, "--baseline", "today.csv", *QUICK, "-o", "front.json").stdout
    steps = read("front.json")["steps"]
    assert [step["max_changes"] for step in steps] == [0, 2, 3, None] and hubs_of(steps[0]) == today
    assert "None with 1 change was found" in said and "though it has 3 hubs" in said


def test_the_saving_is_split_and_each_step_has_its_payback():
    instance = carrier_study()
    said = run("solve", instance, "--baseline", TODAY, "--evaluations", 1e6, *COST, "-o", "front.json").stdout
    front = read("front.json")
    today, rerouted, cheapest = map(cost_of, (front["baseline"], front["steps"][0], front["designs"][0]))
    split = re.search(r"today's hubs.* saves ([\d,]+) EUR .* moving hubs saves ([\d,]+) EUR", said).groups()
    assert [float(x.replace(",", "")) for x in split] == pytest.approx([today - rerouted, rerouted - cheapest], abs=0.5)
    assert front["run"]["evaluations"] <= 1.001e6

    run("export", instance, "front.json", "--steps", "steps.csv", "--step", 1, "--allocation", "one.csv")
    for row, step in list(zip(csv_rows("steps.csv"), front["steps"], strict=False))[1:]:
        paid = one_off(instance, hubs_of(step), hubs_of(front["baseline"]))
        assert float(row["one_off_cost"]) == paid > 0 and row["period_unit"] == "days"
        assert float(row["payback"]) == pytest.approx(paid / (rerouted - cost_of(step)))
    assert points(output_of("evaluate", instance, "one.csv"))[0][0] == pytest.approx(cost_of(front["steps"][1]))
    assert "no step with 7 changes" in run("export", instance, "front.json", "--step=7", "--csv=x", status=2).stderr
    assert said.split("in steps")[1] in run("report", instance, "front.json").stdout


@pytest.mark.parametrize("search", [QUICK, ("--algorithm", "exact")])
def test_a_horizon_counts_the_one_off_costs_in_the_choice_but_not_in_the_cost(search):
    instance, today = small_case()
    costs = cheapest_by_hubs(instance)
    chosen = set()
    for horizon in (1, 10, 40, 1e6):
        front = output_of("solve", instance, "--baseline", "today.csv", "--horizon", horizon, *search)
        best = min(costs, key=lambda hubs: costs[hubs] + one_off(instance, hubs, today) / horizon)  # noqa: B023
        design = front["designs"][front["recommended"]]
        assert hubs_of(design) == best and cost_of(design) == pytest.approx(costs[best], rel=1e-12)
        chosen.add(best)
    assert len(chosen) >= 3


def test_a_horizon_on_a_saved_front_moves_the_recommendation():
    instance, _ = small_case()
    front = output_of("solve", instance, *QUICK, "--baseline", "today.csv")
    front["designs"].append(front["steps"][0])
    for flags, chosen in (((), 0), (("--horizon", 1e6), 0), (("--horizon", 2), 1)):
        said = run("report", instance, write("front.json", front), *flags).stdout
        assert f"Recommended (design {chosen})" in said and ("How settled" in said) == (not flags)
    assert "with one-off costs spread over 2 periods" in said


def test_steps_from_another_network_are_not_shown():
    instance, _ = small_case()
    run("solve", instance, "--baseline", "today.csv", *QUICK, "-o", "front.json")
    small_case(today=(3, 4))
    said = run("report", instance, "front.json", "--baseline", "today.csv").stdout
    assert "Re-routing" not in said and "with --baseline splits the saving" in said


def test_no_worse_than_today_holds_for_the_share_on_time():
    instance = carrier_study(promise=False)
    flags = ("--baseline", TODAY, "--evaluations", 1e6, "--max-designs", 0, "-o", "front.json")
    outcomes = set()
    for deadline in (6, 8, 10, 12):
        said = run("solve", instance, "--deadline", deadline, *flags).stdout
        front = read("front.json")
        (cost, _, time), share = front["baseline"]["objectives"].values(), front["baseline"]["on_time"]
        better = [d for d in front["designs"] if cost_of(d) <= cost and d["objectives"]["time"] <= time]
        named = re.search(r"Design (\d+) is the best .* longest time or share on time", said)
        assert bool(named) == any(design["on_time"] >= share for design in better)
        assert front["designs"][int(named[1])]["on_time"] >= share if named else "--set min_on_time=" in said
        outcomes.add((bool(named), any(design["on_time"] < share for design in better)))
    assert (True, True) in outcomes


def test_each_hub_gets_its_best_other_site():
    instance, _ = small_case(hubs=(3, 3))
    said = run("solve", instance, "--alternatives", *QUICK, "-o", "front.json").stdout
    front, costs = read("front.json"), cheapest_by_hubs(instance)
    chosen = hubs_of(front["designs"][0])
    run("export", instance, "front.json", "--alternatives", "a.csv")
    assert {entry["without"] for entry in front["alternatives"]} == chosen and "best other site" in said
    for entry, row in zip(front["alternatives"], csv_rows("a.csv"), strict=True):
        kept = chosen - {entry["without"]}
        best = min((hubs for hubs in costs if hubs & chosen == kept), key=costs.get)
        assert hubs_of(entry["design"]) == best and row["best_other_site"] == f"P{min(best - kept)}"
        assert float(row["extra_cost"]) == pytest.approx(costs[best] - costs[frozenset(chosen)])


def test_a_hub_that_must_stay_has_no_other_site():
    instance, _ = small_case(hubs=(2, 2))
    assert re.search(r"P0 +none found", run("solve", instance, "--alternatives", "--open=P0", *QUICK).stdout)


def test_the_evidence_tells_a_short_run_from_a_settled_one():
    short = run("solve", ROOT / "instances/random-70-10.json", *QUICK).stdout
    assert "The search was still improving" in short

    instance, _ = small_case(hubs=(3, 3))
    said = run("solve", instance, "--evaluations", 300000, "--alternatives", "-o", "front.json").stdout
    costs, evidence = cheapest_by_hubs(instance), read("front.json")["evidence"]
    good = [hubs for hubs, cost in costs.items() if cost <= 1.02 * min(costs.values())]
    assert evidence == {"late_gain": 0, "good_sets": len(good), "shared_hubs": sorted(frozenset.intersection(*good))}
    assert "had almost stopped improving" in said


def test_one_off_costs_are_imported_and_a_lone_opening_cost_is_not_guessed():
    Path("n.csv").write_text("name,x,y,deliver,Opening cost\nA,0,0,1,5\nB,1,1,2,7\n")
    command = ("import", "--nodes", "n.csv", "--hubs", 1)
    assert "may be paid once" in run(*command, "-o", "i.json", status=2).stderr
    for key in ("opening_cost", "hub_cost"):
        nodes = output_of(*command, "--column", f"nodes.{key}=Opening cost")["nodes"]
        assert [{k: v for k, v in node.items() if "cost" in k} for node in nodes] == [{key: 5}, {key: 7}]
    instance = read(carrier_study())
    jsonschema.validate(instance, read(ROOT / "schemas/instance.schema.json"))
    assert instance["nodes"][0].keys() >= {"hub_cost", "opening_cost", "closing_cost"}


def test_one_off_costs_do_not_make_a_front_that_of_another_instance():
    instance, _ = small_case()
    run("solve", instance, *QUICK, "-o", "front.json")
    changed = read(instance)
    changed["nodes"][4]["opening_cost"] = 1
    assert "different instance" not in run("evaluate", write("changed.json", changed), "front.json").stderr
    changed["nodes"][4]["closing_cost"] = -1
    assert "nodes[4].closing_cost" in run("check", write("changed.json", changed), status=2).stderr


@pytest.mark.native
def test_python_has_the_steps_the_evidence_and_their_tables(hubfront):
    instance = hubfront.Instance.from_file(carrier_study())
    front = hubfront.solve(instance, baseline=TODAY, horizon=1250, max_changes=2, alternatives=True, evaluations=3e5)
    assert list(front.steps) == [0, 1, 2] and set(front.alternatives) == {hub.node for hub in front[front.recommended]}
    steps = front.to_frame("steps")
    assert steps["saving"][:3].tolist() == pytest.approx([front.baseline.cost - s.cost for s in front.steps.values()])
    assert front.to_frame("place_costs", front.steps[1])["cost"].sum() == pytest.approx(front.steps[1].cost)
    assert front.evidence.good_sets > 0 and "From today, in steps" in front.summary()

    front.save("front.json")
    for saved in (hubfront.Front.load("front.json"), hubfront.Front.load("front.json", instance)):
        assert (saved.steps, saved.evidence, saved.baseline) == (front.steps, front.evidence, front.baseline)
    assert saved.to_frame("alternatives").equals(front.to_frame("alternatives"))


def test_a_front_whose_whole_numbers_have_a_point_is_the_same_front(hubfront):
    study = carrier_study()
    run("solve", study, "--baseline", TODAY, "--evaluations", 200000, "-o", "front.json")
    front = json.loads(Path("front.json").read_text(), parse_int=float)
    front["recommended"] = len(front["designs"]) - 1.0
    Path("points.json").write_text(json.dumps(front))
    Path("front.json").write_text(json.dumps(read("front.json") | {"recommended": len(front["designs"]) - 1}))
    for table in ("--steps", "--allocation"):
        plain, pointed = (run("export", study, file, table, "-").stdout for file in ("front.json", "points.json"))
        assert pointed == plain and plain.count("\n") > 1
    assert hubfront.Front.load("points.json").recommended == len(front["designs"]) - 1
