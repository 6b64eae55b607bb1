"""The page, in headless Chromium, and the exports."""

import csv
import json
import shutil
import time
from pathlib import Path
from xml.etree import ElementTree

import pytest
from selenium import webdriver
from selenium.webdriver import ActionChains, Keys

from support import IRAN, QUICK, ROOT, THIRTY, TINY, output_of, points, read, run, write

HOSTILE = ['</script><img src=x onerror="document.title=1">', "=HYPERLINK(1)", "<!--{{data}}", "تبریز", "\x1b[31m&"]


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
    def __init__(self, browser, instance, width=1300):
        run("solve", instance, *QUICK, "-o", "front.json", "--report", "page.html")
        self.browser, self.front = browser, read("front.json")
        size = {"width": width, "height": 900, "deviceScaleFactor": 1, "mobile": False}
        browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", size)
        browser.get(Path("page.html").resolve().as_uri())

    def all(self, selector):
        return self.browser.find_elements("css selector", selector)

    def press(self, text):
        next(button for button in self.all("button") if button.text == text).click()

    def picked(self):
        assert [entry for entry in self.browser.get_log("browser") if entry["level"] == "SEVERE"] == []
        return int(self.all("#number")[0].get_attribute("value"))


def hostile_instance():
    instance = read(TINY) | {"name": HOSTILE[0], "description": HOSTILE[0]}
    for index, (node, name) in enumerate(zip(instance["nodes"], HOSTILE, strict=True)):
        node.update(name=name, lat=30 + index, lon=50 - index * index)
    return write("hostile.json", instance)


def test_a_page_shows_the_range_of_hubs_capacities_and_unused_sites(browser):
    instance = read(ROOT / "instances/planning-24.json")
    for node in instance["nodes"]:
        del node["x"], node["y"]  # The nodes then go on a ring, which must have room for the sites too.
    page = Page(browser, write("ring.json", instance))
    page.press("Cheapest")
    design = page.front["designs"][page.picked()]
    sites = {i for i, node in enumerate(instance["nodes"]) if node.get("site_only")}
    assert len(page.all(".map > svg .site-mark")) == len(sites - {hub["node"] for hub in design["hubs"]}) > 0
    text = page.all("body")[0].text
    assert "3 to 7 hubs" in text and "Capacity used" in text and f"Mean time\n{design['mean_time']:.4g}" in text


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
    assert len(page.all(".map > svg circle")) == 33 and len(page.all(".map > svg .hub-mark")) == 4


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
    browser.execute_cdp_cmd("Browser.setDownloadBehavior", {"behavior": "allow", "downloadPath": str(Path.cwd())})
    page.press("Keep to compare")
    page.press("Cheapest")
    first, second = page.all("article")
    assert first.rect["y"] == second.rect["y"] and "better than B" in first.text and "recommended" in second.text
    page.press("↓ JSON")
    for _ in range(600):
        if Path("design-0.json").exists():
            break
        time.sleep(0.05)
    assert points(output_of("evaluate", THIRTY, "design-0.json"))[0] == pytest.approx(points(page.front)[0])


def test_a_narrow_screen_needs_no_sideways_scrolling(browser):
    page = Page(browser, IRAN, width=360)
    page.press("Keep to compare")
    assert browser.execute_script("return document.documentElement.scrollWidth") <= 360


def test_a_name_stays_text_in_the_page(browser):
    page = Page(browser, hostile_instance())
    assert page.picked() >= 0 and page.all("img") == [] and page.all("h1")[0].text == HOSTILE[0]
    assert browser.execute_script("return about.names") == HOSTILE
    assert browser.execute_script("return performance.getEntriesByType('resource').length") == 0


def test_exports_keep_names_as_text():
    instance = hostile_instance()
    assert "\x1b" not in run("solve", instance, *QUICK, "-o", "front.json").stdout
    run("export", instance, "front.json", "--csv=f.csv", "--allocation=a.csv", "--geojson=n.geojson", "--svg=n.svg")
    front, allocation = (list(csv.DictReader(Path(f).read_text("utf-8-sig").splitlines())) for f in ("f.csv", "a.csv"))
    assert [float(row["cost"]) for row in front] == pytest.approx([point[0] for point in points(read("front.json"))])
    assert [row["name"] for row in allocation[:2]] == [HOSTILE[0], "'" + HOSTILE[1]]
    assert [row["role"] for row in allocation].count("hub") == 2
    features = json.loads(Path("n.geojson").read_text())["features"]
    assert features[1]["geometry"]["coordinates"] == [49, 31] and features[1]["properties"]["name"] == HOSTILE[1]
    assert HOSTILE[0] in "".join(ElementTree.parse("n.svg").getroot().itertext())
    assert (
        "lat and lon"
        in run(
            "export", TINY, write("d.json", {"designs": read("front.json")["designs"]}), "--geojson=x", status=2
        ).stderr
    )


def test_report_uses_what_the_front_was_made_with():
    run("solve", IRAN, *QUICK, "--hubs", 3, "--set", "hub_discount=0.2", "--approximation", "lam", "-o", "front.json")
    run("report", IRAN, "front.json")
    data = Path("front.html").read_text().split('type="application/json">')[1].split("</script>")[0]
    assert json.loads(data)["designs"][0]["values"] == pytest.approx(points(read("front.json"))[0])
