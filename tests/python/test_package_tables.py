"""Instances from DataFrames and other Python tables."""

import io
import logging
from decimal import Decimal

import numpy as np
import pandas as pd
import pytest

from support import ROOT, TODAY, carrier, matrix_of, read

pytestmark = pytest.mark.native

NAMES = ["Oslo", "Bergen", "Tromsø", "Bodø", "Alta"]
RANDOM = np.random.default_rng(5)
FLOW = pd.DataFrame(RANDOM.integers(1, 99, (5, 5)) * (1 - np.eye(5)), NAMES, NAMES)
COST = pd.DataFrame(RANDOM.random((5, 5)) * (1 - np.eye(5)), NAMES, NAMES)
ROWS, COLUMNS = [3, 0, 4, 1, 2], [1, 4, 2, 0, 3]


def saved(instance):
    instance.save("saved.json")
    return read("saved.json")


def assert_holds(instance, names=NAMES, **matrices):
    """The instance has these matrices, in whatever order it has the nodes."""
    file = saved(instance)
    assert sorted(instance.names) == sorted(names)
    order = [list(names).index(name) for name in instance.names]
    for key, matrix in (matrices or {"flow": FLOW, "unit_cost": COST}).items():
        assert file[key] == np.asarray(matrix)[np.ix_(order, order)].tolist(), key


def relabelled(frame, labels):
    return pd.DataFrame(frame.to_numpy(), labels, labels)


def long(frame, value="value"):
    return frame.rename_axis(index="origin", columns="destination").stack().rename(value).reset_index()


@pytest.fixture(params=["from_arrays", "from_tables"])
def build(hubfront, request):
    return lambda *tables, **more: getattr(hubfront.Instance, request.param)(*tables, hubs=2, **more)


@pytest.mark.parametrize("seed", range(5))
def test_each_axis_of_each_frame_may_have_an_order_of_its_own(build, seed):
    random = np.random.default_rng(seed)
    flow, cost, time = (frame.iloc[random.permutation(5), random.permutation(5)] for frame in (FLOW, COST, COST * 2))
    assert_holds(build(flow, cost, travel_time=time), flow=FLOW, unit_cost=COST, travel_time=COST * 2)


def test_named_nodes_set_the_order(build):
    nodes = [{"name": NAMES[i], "hub_cost": 10 + i} for i in COLUMNS]
    instance = build(FLOW, COST.to_numpy()[np.ix_(COLUMNS, COLUMNS)], nodes=nodes)
    assert_holds(instance)
    assert [(node["name"], node["hub_cost"]) for node in saved(instance)["nodes"]] == [tuple(n.values()) for n in nodes]


@pytest.mark.parametrize("labels", [[0, 1, 2, 3, 4], [1, 2, 3, 4, 5], [70, 20, 30, 50, 40]])
def test_numbers_are_labels_too(build, labels):
    flow = pd.read_csv(io.StringIO(relabelled(FLOW, labels).to_csv()), index_col=0)  # Its columns are text.
    instance = build(flow, relabelled(COST, labels).iloc[ROWS, COLUMNS])
    order = [labels.index(int(name)) for name in instance.names] if any(instance.names) else list(range(5))
    file = saved(instance)
    assert file["flow"] == FLOW.iloc[order, order].to_numpy().tolist()
    assert file["unit_cost"] == COST.iloc[order, order].to_numpy().tolist()


def test_an_axis_that_is_only_numbered_follows_the_other(build):
    assert_holds(build(FLOW, COST.iloc[ROWS, ROWS].set_axis(range(5), axis=1)))
    assert_holds(build(FLOW, COST.iloc[ROWS, ROWS].reset_index(drop=True)))


@pytest.mark.parametrize("axis", [0, 1])
def test_an_axis_that_counts_from_0_follows_one_that_counts_from_1(build, axis):
    flow, cost = (relabelled(frame, range(1, 6)) for frame in (FLOW, COST))
    assert_holds(build(flow.iloc[ROWS, ROWS].set_axis(range(5), axis=axis), cost), list("12345"))


def test_a_pivot_table_is_a_matrix(build):
    pivot = long(COST, "cost").pivot_table(index="origin", columns="destination")
    assert_holds(build(FLOW, pivot))


@pytest.mark.parametrize(
    "cost",
    [
        COST.rename(index={"Alta": "Moss"}, columns={"Alta": "Moss"}),
        COST.rename(columns={"Alta": "Moss"}),
        COST.rename(index={"Alta": "Oslo"}),
        relabelled(COST, list("VWXYZ")),
        COST.reset_index(drop=True).iloc[ROWS],
    ],
)
def test_labels_that_do_not_match_raise(hubfront, build, cost):
    with pytest.raises(hubfront.InputError, match="unit_cost|flow"):
        build(FLOW, cost)


def test_an_array_beside_frames_in_two_orders_raises(hubfront):
    for unlabelled in ({"travel_time": COST.to_numpy()}, {"nodes": [{"hub_cost": 1}] * 5}):
        with pytest.raises(
            hubfront.InputError, match=f"rows of unit_cost are in another order.* {[*unlabelled][0]} is"
        ):
            hubfront.Instance.from_arrays(FLOW, COST.iloc[ROWS], hubs=2, **unlabelled)
    assert_holds(hubfront.Instance.from_arrays(FLOW, COST.to_numpy(), hubs=2))


def test_the_importer_gives_an_array_the_one_order_that_the_other_tables_have(hubfront, build, caplog):
    assert_holds(build(FLOW.iloc[ROWS], COST.to_numpy(), nodes=NAMES))
    assert caplog.messages == []
    with caplog.at_level(logging.INFO, "hubfront"):
        assert_holds(hubfront.Instance.from_tables(FLOW.iloc[ROWS, ROWS], COST.iloc[ROWS, ROWS].to_numpy(), hubs=2))
    assert 'unit_cost: it has no labels, so it follows the order of flow, which starts with "Bodø"' in caplog.text
    for flow, times in [(long(FLOW), None), (FLOW, COST.iloc[ROWS, ROWS])]:
        with pytest.raises(hubfront.InputError, match="unit_cost: .* do not give them one order"):
            hubfront.Instance.from_tables(flow, COST.to_numpy(), travel_time=times, hubs=2)


def test_from_arrays_points_other_tables_to_from_tables(hubfront):
    for flow, nodes in [(long(FLOW), None), (FLOW.stack(), None), (FLOW, pd.DataFrame({"name": NAMES}))]:
        with pytest.raises(hubfront.InputError, match="from_tables"):
            hubfront.Instance.from_arrays(flow, COST, hubs=2, nodes=nodes)


@pytest.mark.parametrize(
    "flow",
    [
        long(FLOW),
        long(FLOW, "trips").sample(frac=1, random_state=1).query("trips > 0"),
        long(FLOW).convert_dtypes().astype({"origin": "category"}),
        long(FLOW).set_index("origin"),
        long(FLOW).set_index(["destination", "origin"]),
        long(FLOW).set_index(["origin", "destination"], drop=False),
        long(FLOW).set_axis(range(3), axis=1),
        long(FLOW).to_dict("records"),
        long(FLOW).to_dict("list"),
        list(long(FLOW).itertuples(index=False)),
        long(FLOW).pivot(index="destination", columns="origin", values="value"),
        long(FLOW).pivot_table(index="origin", columns="destination", aggfunc="sum", margins=True),
        FLOW.T.rename_axis(columns="origin"),
        FLOW.stack(),
        FLOW.stack().reset_index(),
        FLOW.map(Decimal),
        FLOW.stack().to_dict(),
        FLOW.to_dict("index"),
        FLOW.reset_index(),
        FLOW.replace(0, np.nan),
        FLOW.to_numpy(),
    ],
)
def test_the_forms_of_a_table_of_pairs(hubfront, flow):
    assert_holds(hubfront.Instance.from_tables(flow, COST, hubs=2))


PLACES = pd.DataFrame({"x": [0, 3, 0, 6, 1.5], "y": [0, 4, 8, 8, 2]}, NAMES)


@pytest.mark.parametrize(
    "nodes",
    [
        PLACES.iloc[ROWS],
        PLACES.rename_axis("City").reset_index(),
        PLACES.rename_axis("name").reset_index().iloc[ROWS],
        PLACES.rename_axis("name").reset_index().to_dict("records"),
        PLACES.to_dict("index"),
        [PLACES.iloc[3:], PLACES.iloc[:3]],
        {"name": NAMES, "x": PLACES.x.to_numpy(), "y": PLACES.y.tolist()},
        {"x": PLACES.x, "y": PLACES.y.iloc[ROWS]},
    ],
)
def test_costs_and_times_follow_from_coordinates(hubfront, nodes):
    instance = hubfront.Instance.from_tables(FLOW, nodes=nodes, cost_rate=2, speed=4, hubs=2)
    distance = np.linalg.norm(PLACES.to_numpy()[:, None] - PLACES.to_numpy(), axis=2)
    order = [NAMES.index(name) for name in instance.names]
    assert_holds(instance, flow=FLOW)
    for key, factor in (("unit_cost", 2), ("travel_time", 0.25)):
        assert np.allclose(matrix_of(saved(instance), key), factor * distance[np.ix_(order, order)], rtol=1e-14)


def test_numbered_frames_follow_the_index_of_sorted_nodes(hubfront, caplog):
    nodes = PLACES.rename_axis("name").reset_index().iloc[ROWS]
    assert_holds(hubfront.Instance.from_tables(relabelled(FLOW, range(5)), nodes=nodes, hubs=2), flow=FLOW)
    assert caplog.messages == []


def test_an_array_is_all_values_even_where_it_looks_labelled_or_totalled(hubfront):
    line = np.abs(np.arange(4.0)[:, None] - np.arange(4.0))
    totalled = np.array([[0, 1, 2, 3], [4, 0, 6, 10], [7, 8, 0, 15], [11, 9, 8, 28]])
    for tables in [(totalled, line), (line, totalled), (pd.DataFrame(totalled), pd.DataFrame(line))]:
        file = saved(hubfront.Instance.from_tables(*tables, hubs=1))
        assert [file["flow"], file["unit_cost"]] == [np.asarray(table).tolist() for table in tables]


def test_the_names_of_the_axes_count_where_origins_and_destinations_differ(hubfront):
    sent = FLOW.iloc[:2, 2:]
    expected = sent.reindex(index=NAMES, columns=NAMES, fill_value=0)
    for flow in (sent, sent.T.rename_axis(columns="origin"), sent.T.rename_axis(index="to")):
        assert_holds(hubfront.Instance.from_tables(flow, COST, hubs=2), flow=expected)


def test_flows_between_numbered_places_may_leave_some_out(hubfront):
    flow, cost = (relabelled(frame, [70, 20, 30, 50, 40]) for frame in (FLOW, COST))
    sent = flow.iloc[:2, 2:]
    instance = hubfront.Instance.from_tables(sent, cost, hubs=2)
    assert_holds(instance, list(map(str, cost)), flow=sent.reindex_like(cost).fillna(0))


def test_cells_keep_their_types(hubfront):
    nodes = {
        "name": NAMES,
        "candidate": np.array([True, False, True, True, True]),
        "capacity": pd.array([900, None, 1e21, 1234.567, 1e-7]),
        "fixed_jobs": [(1, 2, 4)] * 5,
    }
    time = FLOW.map(lambda minutes: pd.Timedelta(minutes=minutes))
    fuzzy = np.stack([COST / 2, COST, COST * 2], axis=2)
    file = saved(hubfront.Instance.from_tables(FLOW, fuzzy, travel_time=time, nodes=nodes, hubs=2))
    assert [node.get("candidate", True) for node in file["nodes"]] == nodes["candidate"].tolist()
    assert [node.get("capacity") for node in file["nodes"]] == [900, None, 1e21, 1234.567, 1e-7]
    assert file["nodes"][0]["fixed_jobs"] == [1, 2, 4] and file["unit_cost"][1][2] == fuzzy[1, 2].tolist()
    assert file["units"]["time"] == "h" and np.allclose(file["travel_time"], FLOW / 60, rtol=1e-14)


@pytest.mark.parametrize("reader", [str, pd.read_csv])
def test_it_is_the_importer_of_the_command(hubfront, reader):
    expected = read(carrier())
    instance = hubfront.Instance.from_tables(
        reader(TODAY.with_name("parcels.csv")),
        nodes=reader(TODAY.with_name("towns.csv")),
        cost_rate=0.001,
        speed=55,
        hubs=2,
        max_hubs=9,
        units={"money": "EUR", "time": "h", "flow": "parcels"},
        parameters=expected["parameters"],
    )
    assert saved(instance) == expected and instance.units == expected["units"]


def test_a_workbook_has_sheets_and_warnings_go_to_the_logger(hubfront, caplog):
    book = ROOT / "examples/aegean.xlsx"
    with caplog.at_level(logging.INFO, "hubfront"):
        instance = hubfront.Instance.from_tables(f"{book}:Flows", nodes=f"{book}:Cities", hubs=2, name="Aegean")
    assert (instance.name, instance.nodes) == ("Aegean", 8) and "Manager's note" in caplog.text


def test_flags_choose_a_reading(hubfront):
    twice = pd.concat([long(FLOW / 2, "a").assign(b=1)] * 2)
    with pytest.raises(hubfront.InputError, match="--column flow.value="):
        hubfront.Instance.from_tables(twice, COST, hubs=2)
    assert_holds(hubfront.Instance.from_tables(twice, COST, hubs=2, flags="--column flow.value=a --repeats=flow=sum"))
    assert_holds(hubfront.Instance.from_tables(FLOW.T, COST, hubs=2, flags=["--transpose", "flow"]))


@pytest.mark.parametrize(
    ("more", "message"),
    [
        ({"unit_cost": COST.replace(COST.iloc[1, 2], np.nan)}, "unit_cost.*Bergen.*Tromsø"),
        ({"flow": FLOW.astype(object).replace(FLOW.iloc[0, 1], "many")}, "flow: cell C2.*many"),
        ({"flow": pd.DataFrame()}, "flow: the table is empty"),
        ({"flow": {("Os\udc80", "Alta"): 1}}, "flow: row 2, column 1: the text is not valid Unicode"),
        ({"flow": None}, "flow: this table is required"),
        ({"nodes": {"name": NAMES, "x": [1, 2]}}, "nodes: the columns differ in length"),
        ({"flags": "--repeat flow=sum"}, "flags: --repeat: .*repeats"),
        ({"flags": "--mirror"}, "flags: '--mirror' is not a flag with its text"),
        ({"decimal": ";"}, "decimal"),
        ({"speed": float("nan")}, "speed: nan"),
    ],
)
def test_bad_tables_raise_with_the_place_and_the_cause(hubfront, more, message):
    with pytest.raises(hubfront.InputError, match=message):
        hubfront.Instance.from_tables(**{"flow": FLOW, "unit_cost": COST, "hubs": 2} | more)


def test_the_value_under_a_mask_is_never_taken(hubfront):
    ones = np.ones((3, 3))
    masked = np.ma.masked_equal([[0, 1, 2], [3, 0, 999], [4, 5, 0]], 999)
    for given in (masked, list(masked)):
        with pytest.raises(hubfront.InputError, match=r"flow\[1\]\[2\]: this cell is masked"):
            hubfront.Instance.from_arrays(given, ones, hubs=1)
        with pytest.raises(hubfront.InputError, match="unit_cost|unit-cost"):
            hubfront.Instance.from_tables(ones, given, hubs=1)
    instance = hubfront.Instance.from_arrays(np.ma.masked_equal(ones, 999), ones, hubs=1)
    population = np.ma.masked_equal([[hubfront.HUB, 1 | hubfront.START, 2]], 2)
    with pytest.raises(hubfront.InputError, match="masked"):
        hubfront.Evaluator(instance).evaluate(population)
