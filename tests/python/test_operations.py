"""What the summary and the exports say of how a design runs: its key figures, lanes, stops, late pairs and places."""

import re

import numpy as np
import openpyxl
import pytest

from support import IRAN, QUICK, ROOT, TODAY, carrier_study, csv_rows, matrix_of, output_of, read, run, write

TABLES = ("lanes", "stops", "late-pairs", "place-costs", "costs", "tours", "direct-links")


def tables(instance, designs, *flags):
    run("export", instance, designs, *flags, *(f"--{name}={name}.csv" for name in TABLES))
    return {name: csv_rows(f"{name}.csv") for name in TABLES}


def total(rows, key):
    return sum(float(row[key] or 0) for row in rows)


@pytest.mark.parametrize("name", ["iran-37", "carrier-24", "planning-24", "random-30-7"])
def test_the_costs_of_the_places_and_of_the_lanes_add_up(name):
    instance = ROOT / f"instances/{name}.json"
    front = write("front.json", output_of("solve", instance, *QUICK))
    found = tables(instance, front)
    parts = {row["part"]: float(row["cost"]) for row in found["costs"]}
    assert total(found["place-costs"], "cost") == pytest.approx(sum(parts.values()), rel=1e-9)
    assert total(found["lanes"], "cost") == pytest.approx(parts["hub links"] + parts["flow between hubs"], rel=1e-9)


def test_lanes_stops_and_key_figures_follow_from_the_tables_of_the_example():
    instance = carrier_study()
    found, data = tables(instance, TODAY), read(instance)
    index = {node["name"]: i for i, node in enumerate(data["nodes"])}
    flow, km = np.array(data["flow"]), matrix_of(data, "link_cost")
    hub = {row["name"]: row["hub"] for row in csv_rows(TODAY)}
    types = {kind["name"]: kind for kind in data["fleet"] + data["linehaul"]}
    driven = []
    for lane in found["lanes"]:
        ends = [[index[place] for place in hub if hub[place] == lane[end]] for end in ("from", "to")]
        carried, length = flow[np.ix_(*ends)].sum(), km[index[lane["from"]], index[lane["to"]]]
        fill = carried / int(lane["trucks"]) / types[lane["truck"]]["capacity"]
        assert [float(lane[key]) for key in ("flow", "fill", "distance")] == pytest.approx([carried, fill, length])
        driven.append((int(lane["trucks"]) * length, lane["truck"]))

    load = 0
    for stop in found["stops"]:
        tour = next(row for row in found["tours"] if (row["hub"], row["tour"]) == (stop["hub"], stop["tour"]))
        place = index[stop["place"]]
        load = float(tour["delivered"]) if stop["stop"] == "0" else load + flow[place].sum() - flow[:, place].sum()
        assert float(stop["load_after"]) == pytest.approx(load)
    assert len(found["stops"]) == 9

    for route in found["tours"] + found["direct-links"]:
        path = [index[name] for name in [route["hub"], *(route.get("stops") or route["place"]).split(" > ")]]
        driven.append((int(route.get("vehicles", 1)) * km[path, np.roll(path, 1)].sum(), route["vehicle"]))
    said = run("evaluate", instance, TODAY).stdout
    assert f"distance driven {sum(length for length, _ in driven):,.0f} km" in said
    assert f"CO₂ {sum(length * types[kind]['emission'] for length, kind in driven):,.0f} kg" in said
    assert f"cost per parcel {total(found['costs'], 'cost') / flow.sum():.4g} EUR" in said
    assert f"trucks {total(found['lanes'], 'trucks'):.0f} (" in said


def test_the_late_pairs_are_the_flow_that_is_not_on_time():
    instance = carrier_study()
    late = tables(instance, TODAY, "--deadline", 9)["late-pairs"]
    share = output_of("evaluate", instance, TODAY, "--deadline", 9)["designs"][0]["on_time"]
    flows = [float(row["flow"]) for row in late]
    assert sum(flows) == pytest.approx((1 - share) * np.sum(read(instance)["flow"])) and len(flows) > 50
    assert flows == sorted(flows, reverse=True) and all(float(row["late_by"]) > 0 for row in late)


def test_the_summary_leads_with_the_recommended_design_in_plain_words():
    said = run("solve", IRAN, *QUICK).stdout
    lead = said.split("\n\n")[1]
    assert "Recommended (design" in lead and "cost per" in lead and "It is the best balance of cost," in lead
    verbose = run("solve", IRAN, *QUICK, "--verbose").stdout
    for jargon in ("gviwo on cpu", "non-dominated", "expected approximation"):
        assert jargon in verbose and jargon not in said


def test_a_hub_has_one_volume_and_broken_limits_start_with_the_hubs():
    said = run("evaluate", carrier_study(), TODAY, "--flow-scale", 3).stdout
    reasons = [line.strip() for line in said.splitlines() if ", over " in line]
    kinds = [reason.startswith("hub ") for reason in reasons]
    assert kinds == sorted(kinds, reverse=True) and set(kinds) == {True, False} and not re.search(r"\de\+", said)
    assert "collects or delivers 50,301 parcels, over its capacity 20,000 by 30,301 parcels" in reasons[0]
    assert re.search(r"volume \(parcels\) +capacity \(parcels\) +headroom\n +Warsaw .* 50,301 +20,000 +-151.5%", said)


def test_the_workbook_leads_with_the_cost_and_has_every_table():
    instance = carrier_study(promise=False)
    run("solve", instance, "--baseline", TODAY, "--alternatives", "--evaluations", 3e5, "-o", "front.json")
    run("export", instance, "front.json", "--deadline", 9, "--step", 0, "--xlsx", "plan.xlsx")
    book = openpyxl.load_workbook("plan.xlsx")
    assert {"Steps", "Alternatives", "Lanes", "Late pairs", "Cost by place", "What was counted"} <= set(book.sheetnames)
    summary = list(book["Summary"].values)
    assert [row[0] for row in summary[1:4]] == ["cost", "flow within 9 h", "cost per parcel"]
    assert summary[1][1] == pytest.approx(read("front.json")["steps"][0]["objectives"]["cost"])
    headings = next(book["Hubs"].values)
    assert "Volume (parcels)" in headings and "Load (parcels)" not in headings
