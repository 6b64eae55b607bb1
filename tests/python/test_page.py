"""The page, in headless Chromium."""

import json
import shutil
import time
from pathlib import Path

import pytest
from selenium import webdriver
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.support.wait import WebDriverWait

from support import (
    HOSTILE,
    IRAN,
    QUICK,
    ROOT,
    THIRTY,
    TINY,
    TODAY,
    carrier,
    carrier_study,
    carrier_with_fleet,
    csv_rows,
    customers,
    hostile_instance,
    hub_of_each,
    output_of,
    points,
    read,
    run,
    write,
)


@pytest.fixture(scope="module")
def browser():
    if not shutil.which("chromedriver"):
        pytest.skip("chromedriver is not installed")
    options = webdriver.ChromeOptions()
    for flag in ("--headless=new", "--no-sandbox", "--disable-dev-shm-usage", "--disable-background-networking"):
        options.add_argument(flag)
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    with webdriver.Chrome(options, webdriver.ChromeService(shutil.which("chromedriver"))) as driver:
        yield driver


class Page:
    def __init__(self, browser, instance, *flags, width=1300):
        run("solve", instance, *QUICK, *flags, "-o", "front.json", "--report", "page.html")
        self.browser, self.front = browser, read("front.json")
        size = {"width": width, "height": 900, "deviceScaleFactor": 1, "mobile": False}
        browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", size)
        browser.get(Path("page.html").resolve().as_uri())

    def all(self, selector):
        return self.browser.find_elements("css selector", selector)

    def press(self, text):
        next(button for button in self.all("button") if button.text == text).click()

    def table(self, name):
        script = "return [...arguments[0].rows].map((row) => [...row.cells].map((cell) => cell.textContent))"
        header, *rows = self.browser.execute_script(script, self.all(f'table[data-name="{name}"]')[0])
        return [dict(zip(header, row, strict=True)) for row in rows]

    def download(self, button, file):
        where = {"behavior": "allow", "downloadPath": str(Path.cwd())}
        self.browser.execute_cdp_cmd("Browser.setDownloadBehavior", where)
        self.press(button)
        for _ in range(600):
            if Path(file).exists():
                break
            time.sleep(0.05)
        return file

    def is_land(self, lat, lon):
        """Whether the map has land at the node with these coordinates."""
        node = [(node["lat"], node["lon"]) for node in read("places.json")["nodes"]].index((lat, lon))
        script = """const [x, y] = [0, 1].map((axis) => about.map.spots[2 * arguments[0] + axis] / 100);
                    return document.querySelector(".land").isPointInFill(new DOMPoint(x, y))"""
        return self.browser.execute_script(script, node)

    def picked(self):
        assert [entry for entry in self.browser.get_log("browser") if entry["level"] == "SEVERE"] == []
        return int(self.all("#number")[0].get_attribute("value"))


def test_a_page_shows_the_range_of_hubs_capacities_and_unused_sites(browser):
    instance = read(ROOT / "instances/planning-24.json")
    for node in instance["nodes"]:
        del node["x"], node["y"]  # The nodes then go on a ring, which must have room for the sites too.
    page = Page(browser, write("ring.json", instance))
    page.press("Cheapest")
    design = page.front["designs"][page.picked()]
    sites = {i for i, node in enumerate(instance["nodes"]) if node.get("site_only")}
    assert len(page.all(".window > svg .site-mark")) == len(sites - {hub["node"] for hub in design["hubs"]}) > 0
    text = page.all("body")[0].text
    assert "3 to 7 hubs" in text and "Headroom" in text and f"Mean time\n{design['mean_time']:.4g}" in text


def test_a_click_draws_that_design(browser):
    page = Page(browser, IRAN)
    assert page.picked() == page.front["recommended"] != 0
    x, y = browser.execute_script("return plots[1].pixel(0)")
    canvas = page.all("canvas")[1]
    offset = round(x - canvas.size["width"] / 2), round(y - canvas.size["height"] / 2)
    ActionChains(browser).move_to_element_with_offset(canvas, *offset).click().perform()
    assert page.picked() == 0
    card = page.all("article")[0].text
    assert f"{points(page.front)[0][0]:,.0f}" in card and "Slowest trip" in card
    for hub in page.front["designs"][0]["hubs"]:
        assert read(IRAN)["nodes"][hub["node"]]["name"] in card
    assert len(page.all(".window > svg circle")) == 33 and len(page.all(".window > svg .hub-mark")) == 4


@pytest.mark.parametrize(
    ("axis", "labels"),
    [
        ({"low": -0.3, "high": 10.2}, ["0", "2", "4", "6", "8", "10"]),
        ({"low": 1.17e9, "high": 1.42e9}, ["1.2B", "1.25B", "1.3B", "1.35B", "1.4B"]),
        ({"low": 1000000.03, "high": 1000000.31}, [f"1.000000{n}M" for n in ("05", "1", "15", "2", "25", "3")]),
        ({"low": -0.0046, "high": -0.0014}, ["-0.004", "-0.003", "-0.002"]),
        ({"low": 2.9, "high": 4.1, "whole": True}, ["3", "4"]),
    ],
)
def test_ticks_are_round_and_their_labels_differ(browser, axis, labels):
    Page(browser, TINY)
    assert browser.execute_script("return ticksOf(arguments[0], 6).map(({ label }) => label)", axis) == labels


def test_the_keyboard_picks_and_bounds(browser):
    page = Page(browser, IRAN)
    page.all("canvas")[0].send_keys(Keys.HOME, Keys.ARROW_RIGHT, Keys.ARROW_RIGHT)
    assert page.picked() == 2
    page.all("input[type=range]")[2].send_keys(Keys.HOME)
    assert page.all("#count")[0].text.startswith("1 of ")
    assert points(page.front)[page.picked()][2] == min(point[2] for point in points(page.front))
    page.press("Clear bounds")
    page.press("Cheapest")
    assert page.picked() == 0


def test_two_designs_side_by_side_and_a_download(browser):
    page = Page(browser, THIRTY)
    page.press("Keep to compare")
    page.press("Cheapest")
    first, second = page.all("article")
    assert first.rect["y"] == second.rect["y"] and "better than B" in first.text and "recommended" in second.text
    assert read(page.download("↓ JSON", "design-0.json"))["version"] == page.front["version"]
    assert points(output_of("evaluate", THIRTY, "design-0.json"))[0] == pytest.approx(points(page.front)[0])


def test_a_narrow_screen_needs_no_sideways_scrolling(browser):
    page = Page(browser, carrier(), "--baseline", TODAY, "--deadline", 10, width=360)
    page.press("Keep to compare")
    assert browser.execute_script("return document.documentElement.scrollWidth") <= 360


def test_a_name_stays_text_in_the_page(browser):
    page = Page(browser, hostile_instance())
    assert page.picked() >= 0 and page.all("img") == [] and page.all("h1")[0].text == HOSTILE[0]
    assert browser.execute_script("return about.names") == HOSTILE
    assert browser.execute_script("return performance.getEntriesByType('resource').length") == 0


def test_report_uses_what_the_front_was_made_with():
    run("solve", IRAN, *QUICK, "--hubs", 3, "--set", "hub_discount=0.2", "--approximation", "lam", "-o", "front.json")
    run("report", IRAN, "front.json")
    data = Path("front.html").read_text().split('type="application/json">')[1].split("</script>")[0]
    assert json.loads(data)["designs"][0]["values"][:3] == pytest.approx(points(read("front.json"))[0])


def test_the_page_compares_with_today(browser):
    instance = carrier()
    page = Page(browser, instance, "--baseline", TODAY, "--deadline", 10)
    today = output_of("evaluate", instance, TODAY, "--deadline", 10)["designs"][0]
    rows = page.table("Against today")
    assert rows[0]["Cost"] == f"{today['objectives']['cost']:,.0f} EUR"
    assert rows[0]["Flow within 10 h"] == f"{today['details']['on_time']:.1%}"
    assert rows[1]["Cost"].startswith(f"{today['objectives']['cost'] - points(page.front)[0][0]:,.0f} EUR")

    page.press("Cheapest")
    before, after = (hub_of_each(design, instance) for design in (today, page.front["designs"][page.picked()]))
    moved = {(name, before[name], after[name]) for name in before if name in after and before[name] != after[name]}
    listed = page.table("Places that change hub")
    assert {(name, row["From"], row["To"]) for row in listed for name in row["Places"].split(", ")} == moved != set()
    opened, closed = page.all(".hub-changes")[0].text.split("Close")
    assert all(hub in opened for hub in set(after.values()) - set(before.values()))
    assert (
        len(page.all(".window > svg .closed-mark"))
        == len(closed.split(","))
        == len({*before.values()} - {*after.values()})
    )

    colour = "const [x, y] = plots[0].pixel(TODAY); return [...plots[0].axes.ctx.getImageData(x, y, 1, 1).data]"
    assert browser.execute_script(colour) == [0xB3, 0x00, 0x3C, 0xFF]
    page.press("Beside today")
    assert [title.text for title in page.all("article h2")] == ["Design 0", "Today"] and page.picked() == 0


def test_the_page_has_the_tables_of_the_exports(browser):
    instance = carrier()
    page = Page(browser, instance)
    page.press("Cheapest")
    run("export", instance, "front.json", "--design=0", "--tours=tours.csv", "--costs=costs.csv")
    tours = csv_rows("tours.csv")
    shown = [(row["Stops in order"], row["Load (parcels)"], row["Duration (h)"]) for row in page.table("Tours")]
    assert shown == [
        (t["stops"].replace(">", "→"), f"{float(t['load']):,.0f} of 2,500", f"{float(t['duration']):.4g} of 9")
        for t in tours
    ]
    assert len(page.table("Cost")) == sum(float(row["cost"]) > 0 for row in csv_rows("costs.csv")) > 4
    assert all(" of " in row["Volume (parcels)"] for row in page.table("Hubs"))
    for own, exported in zip(
        csv_rows(page.download("↓ Tours", f"design-{page.picked()}.tours.csv")), tours, strict=True
    ):
        assert own.keys() == exported.keys()
        assert all(own[key] == cell or float(own[key]) == pytest.approx(float(cell)) for key, cell in exported.items())


def test_the_page_names_the_vehicles_and_has_the_peak_load_of_each_tour(browser):
    instance = read(carrier_with_fleet())
    for town in range(1, 26, 2):  # These towns now send less than they receive.
        instance["flow"][town] = [parcels / 4 for parcels in instance["flow"][town]]
    page = Page(browser, write("uneven.json", instance))
    run("evaluate", "uneven.json", TODAY, "-o", "front.json")
    run("report", "uneven.json", "front.json", "-o", "page.html")
    browser.refresh()
    for fold in page.all("details:not([open]) > summary"):
        if "direct link" in fold.text or "tour" in fold.text:
            fold.click()
    WebDriverWait(browser, 30).until(lambda _: page.all('table[data-name="Direct links"]'))
    run("export", "uneven.json", "front.json", "--tours=tours.csv", "--direct-links=links.csv")
    tours = csv_rows("tours.csv")
    assert any(float(tour["load"]) > max(float(tour["picked_up"]), float(tour["delivered"])) for tour in tours)
    for name, exported in (("Tours", tours), ("Direct links", csv_rows("links.csv"))):
        assert [row["Vehicle"] for row in page.table(name)] == [route["vehicle"] for route in exported]
    for own, exported in zip(csv_rows(page.download("↓ Tours", "design-0.tours.csv")), tours, strict=True):
        assert own.keys() == exported.keys()
        assert all(own[key] == cell or float(own[key]) == pytest.approx(float(cell)) for key, cell in exported.items())


def test_the_page_shows_the_best_of_each_number_of_hubs(browser):
    page = Page(browser, ROOT / "instances/planning-24.json", "--each-count")
    costs = {}
    for design in sorted(page.front["designs"] + page.front["by_hub_count"], key=lambda d: -d["objectives"]["cost"]):
        costs[len(design["hubs"])] = design["objectives"]["cost"]
    expected = [(str(hubs), f"{costs[hubs]:,.0f}") for hubs in sorted(costs)]
    assert [(row["Hubs"], row["Least cost"]) for row in page.table("Hub counts")] == expected
    assert len(costs) > 1 and len(page.all("#counts canvas")) == 2


def test_a_constant_objective_and_a_single_design_get_no_plot(browser):
    page = Page(browser, carrier())
    assert len(page.all("#plots canvas")) == 1 and page.picked() >= 0
    assert "ocial" not in page.all("body")[0].text.replace(page.all("#counted")[0].text, "")
    page = Page(browser, "c.json", "--objectives", "cost")
    text = page.all("body")[0].text
    assert page.all("canvas") == [] and "· 1 design\n" in text and "1 designs" not in text and page.picked() == 0


@pytest.mark.parametrize(
    "places",
    [
        [(48.86, 2.35), (52.52, 13.4), (41.9, 12.5), (56, 3), (43, 15)],
        [(67, 179.9), (67, -179.9), (65, -160), (62, 179.9), (69, -169)],
        [(-38.7, 176.1), (-43.5, 171.5), (-39.5, 175.5), (-40, 170), (-41, 179)],
        [(-89.9, 0), (-80, 100), (-85, 180), (-65, -30), (-60, 100)],
    ],
)
def test_the_map_has_land_where_there_is_land(browser, places):
    instance = read(TINY)
    for node, (lat, lon) in zip(instance["nodes"], places, strict=True):
        node.update(lat=lat, lon=lon)
    page = Page(browser, write("places.json", instance))
    assert [page.is_land(*place) for place in places] == [True, True, True, False, False]


def test_the_map_has_borders_a_true_scale_bar_and_widths_by_flow(browser):
    page = Page(browser, carrier())
    assert len(page.all(".borders")[0].get_attribute("d")) > 1000
    for _ in range(2):
        script = """const [[[a, b, c, d], steps], [, scale]] = [spotsOf(designs[0]), cards[0].network.drawnFrame];
                    return Math.hypot(a - c, b - d) * scale / steps"""
        pixels, bar = browser.execute_script(script), page.all(".scale path")[0].rect["width"]
        km = float(page.all(".scale text")[0].text.removesuffix(" km"))
        assert pixels / bar * km == pytest.approx(252, rel=0.02)  # From Warsaw to Kraków.
        page.press("+")
    assert len({line.get_attribute("stroke-width") for line in page.all(".window > svg .direct")}) > 3


@pytest.mark.native
def test_the_report_works_inside_a_notebook(browser, hubfront):
    front = hubfront.solve(hubfront.Instance.from_file(hostile_instance()), evaluations=1e4)
    cell = f'<!doctype html><meta charset="utf-8"><title>Notebook</title>{front.report()._repr_html_()}'
    Path("notebook.html").write_text(cell, encoding="utf-8")
    browser.get(Path("notebook.html").resolve().as_uri())
    browser.switch_to.frame(0)
    assert browser.find_element("css selector", "h1").text == HOSTILE[0]
    assert browser.find_element("id", "number").get_property("value") == str(front.recommended)
    browser.switch_to.default_content()
    assert browser.title == "Notebook" and browser.get_log("browser") == []


def test_the_page_marks_a_hub_of_today_that_blocks_too_much(browser):
    names = [node["name"] for node in read(IRAN)["nodes"]]
    Path("today.csv").write_text("name,hub\n" + "".join(f"{name},Tehran\n" for name in names), encoding="utf-8")
    rows = Page(browser, IRAN, "--baseline", "today.csv").table("Against today")
    assert ["⚠" in row["Blocking"] for row in rows] == [True] + [False] * (len(rows) - 1)


def test_a_large_network_is_drawn_in_few_elements_and_pans_without_being_drawn_again(browser):
    page = Page(browser, customers(10_000), "--objectives", "cost")
    assert len(page.all(".map svg *")) < 1000
    assert page.all(".places")
    pan = """const { network } = cards[0], first = network.drawing.firstChild;
             network.move(16, 40, 0);
             return first === network.drawing.firstChild && network.picture.style.transform"""
    assert "scale(16)" in browser.execute_script(pan)
    # After a pause, the view is drawn anew, with a mark and a name for each place in it.
    is_shifted = "return cards[0].network.picture.style.transform"
    WebDriverWait(browser, 30).until(lambda _: not browser.execute_script(is_shifted))
    assert 0 < len(page.all(".map svg circle title")) < 3000
    assert not browser.get_log("browser")


def test_the_page_leads_with_the_decision_and_shows_each_step(browser):
    page = Page(browser, carrier_study(), "--baseline", TODAY, "--alternatives", "--horizon", 1250)
    lead = page.all("main section")[0].text
    assert lead.startswith("Recommended") and "approximation" not in page.all("body")[0].text
    assert all(words in lead for words in ("best balance", "Cost per parcel", "Flow within 12 h", "CO₂", "Headroom"))
    today, steps = page.front["baseline"]["objectives"]["cost"], page.front["steps"]
    shown = [row["Saving (EUR)"] for row in page.table("Steps")]
    assert [float(text.replace(",", "")) for text in shown[:-1]] == pytest.approx(
        [today - step["objectives"]["cost"] for step in steps], abs=0.6
    )
    assert page.table("Against today")[1]["Cost"][0].isdigit(), "a saving is positive, as in the summary"
    assert len(page.table("Alternatives")) == len(page.front["alternatives"])
    assert "no candidate has a queue" in page.table("What was counted")[2]["Not counted"]

    page.press("Today's hubs")
    assert page.all("article h2")[0].text == "Step: today's hubs" and len(page.table("Hubs")) == 5
    for fold in page.all("article summary"):
        if fold.text in ("Lanes", "Late pairs", "Cost by place"):
            fold.click()
    WebDriverWait(browser, 10).until(lambda _: page.all('table[data-name="Cost by place"]'))
    assert len(page.table("Lanes")) == 20 and len(page.table("Cost by place")) == 26
    saved = page.download("↓ JSON", "step-0.json")
    assert points(output_of("evaluate", "study.json", saved))[0] == pytest.approx(points({"designs": steps})[0])
    page.press("★ Recommended")
    assert page.picked() == page.front["recommended"]
