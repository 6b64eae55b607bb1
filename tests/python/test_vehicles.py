"""Fleets and trucks, through the commands and the Python package."""

import jsonschema
import openpyxl
import pandas as pd
import pytest

from support import QUICK, ROOT, TODAY, carrier_with_fleet, csv_rows, output_of, read, run


def test_the_exports_name_the_vehicles_and_add_up_to_the_cost():
    instance = carrier_with_fleet()
    jsonschema.validate(read(instance), read(ROOT / "schemas/instance.schema.json"))
    tables = ("--tours=tours.csv", "--direct-links=links.csv", "--hub-loads=hubs.csv", "--xlsx=plan.xlsx")
    run("export", instance, TODAY, *tables, "--geojson=map.geojson")
    tours, links = csv_rows("tours.csv"), csv_rows("links.csv")
    assert {(tour["vehicle"], tour["capacity"]) for tour in tours} == {("lorry", "2500")}
    assert {link["vehicle"] for link in links} == {"van", "lorry"}
    _, *lanes = openpyxl.load_workbook("plan.xlsx")["Lanes"].values
    capacities = {"truck": 2500, "road train": 5000}
    assert len(lanes) == 20 and all(trucks == -(-flow // capacities[kind]) for _, _, flow, trucks, kind, *_ in lanes)

    routes = sum(float(route["cost"]) for route in tours + links)
    hubs = sum(float(hub["hub_cost"]) for hub in csv_rows("hubs.csv"))
    cost = output_of("evaluate", instance, TODAY)["designs"][0]["objectives"]["cost"]
    assert cost == pytest.approx(routes + hubs + sum(lane[-1] for lane in lanes), rel=1e-12)
    lines = [feature["properties"] for feature in read("map.geojson")["features"]]
    trucks = sum(line.get("trucks_forward", 0) + line.get("trucks_back", 0) for line in lines)
    assert trucks == sum(lane[3] for lane in lanes)


def test_a_fleet_cannot_go_with_the_one_vehicle_of_the_parameters():
    assert "has a fleet" in run("solve", carrier_with_fleet(), *QUICK, "--set=vehicle_capacity=9", status=2).stderr


def test_python_takes_vehicles_as_dicts_and_as_tables(hubfront):
    trucks = [{"name": "truck", "capacity": 1200, "cost": 150, "link_factor": 1.2}]
    given = {"flow": [[0, 12_000], [12_000, 0]], "unit_cost": [[0, 0], [0, 0]], "link_cost": [[0, 500], [500, 0]]}
    for instance in (
        hubfront.Instance.from_arrays(**given, hubs=2, linehaul=trucks),
        hubfront.Instance.from_tables(**given, hubs=2, linehaul=trucks),
        hubfront.Instance.from_tables(**given, hubs=2, fleet=pd.DataFrame(trucks).set_index("name")),
    ):
        assert hubfront.solve(instance, evaluations=1000).objectives[0, 0] == pytest.approx(15_000)
    with pytest.raises(hubfront.InputError, match=r"fleet\[0\].capacity"):
        hubfront.Instance.from_arrays(**given, hubs=2, fleet=[{"name": "van"}])
