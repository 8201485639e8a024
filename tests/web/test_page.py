"""The workbench in a real browser, used as an engineer would use it."""

import shutil
import tomllib
import zipfile

import pytest
from served import BUILT, COOLER, ENDLESS
from services import require

import hxcore
from hxcore.examples import example
from hxcore.study.writing import to_toml

BROWSERS = ("chromium", "chromium-browser", "google-chrome")
LAPTOP = {"width": 1280, "height": 650}
PATIENCE = 120_000
MARKUP = "<img src=x onerror=alert(1)>"


@pytest.fixture(scope="module")
def browser():
    path = next(filter(None, map(shutil.which, BROWSERS)), None)
    require(path, f"a browser on PATH: one of {', '.join(BROWSERS)}")
    from playwright.sync_api import expect, sync_playwright

    expect.set_options(timeout=PATIENCE)
    with sync_playwright() as playwright:
        opened = playwright.chromium.launch(executable_path=path)
        yield opened
        opened.close()


def expect(locator):
    from playwright.sync_api import expect

    return expect(locator)


@pytest.fixture
def page(browser, server):
    """It must raise no error, break no rule of its own policy, and ask no other host."""
    complaints = []
    own = (f"http://127.0.0.1:{server.port}/", "data:", "blob:")
    with browser.new_page(viewport=LAPTOP) as opened:
        opened.set_default_timeout(PATIENCE)
        opened.on("pageerror", lambda error: complaints.append(error))
        opened.on("console", lambda m: "status of" in m.text or complaints.append(m.text))
        opened.on("request", lambda r: r.url.startswith(own) or complaints.append(r.url))
        opened.goto(server.address)
        opened.wait_for_selector("body[data-ready]")
        yield opened
        assert opened.evaluate("document.documentElement.scrollWidth") == LAPTOP["width"]
    assert complaints == []


def field(page, label):
    return page.get_by_label(label, exact=True)


def press(scope, name, role="button"):
    scope.get_by_role(role, name=name, exact=True).click()


def paste(page, study):
    press(page, "Text", "tab")
    field(page, "Study file").fill(study if isinstance(study, str) else to_toml(study))
    press(page, "Streams", "tab")
    expect(field(page, "Hot fluid")).not_to_have_value("")


def value(card, label):
    return card.locator(f"dt:text-is('{label}') + dd")


def downloaded(page, scope, name):
    with page.expect_download() as download:
        press(scope, name)
    return download.value.path()


def test_from_an_empty_form_to_a_datasheet_by_keyboard(page):
    keyboard = page.keyboard
    field(page, "Hot fluid").focus()
    keyboard.type("tolu")
    keyboard.press("ArrowDown")
    keyboard.press("Enter")
    expect(field(page, "Hot fluid")).to_have_value("toluene")
    typed = ["water", "", "1 kg/s", "80 °C", "20 °C", "50 °C", "30 °C", "3 bar", "3 bar", "0", "0"]
    for text in typed:
        keyboard.press("Tab")
        keyboard.insert_text(text)
    # A kilogram of water takes 4.18 kJ for each kelvin.
    expect(page.locator("#balance .duty")).to_contain_text("41.8")
    expect(page.locator("#balance polyline")).to_have_count(2)
    assert field(page, "Hot flow").get_attribute("placeholder").startswith("= 0.7")

    keyboard.press("Control+Enter")
    card = page.locator(".card").first
    expect(card).to_contain_text("Least area")
    study = hxcore.Study(**tomllib.loads(field(page, "Study file").input_value()))
    area = hxcore.design(study).best.area
    expect(value(card, "Area")).to_have_text(hxcore.show(area, "area"))
    assert card.locator("img").first.evaluate("image => image.decode().then(() => true)")

    page.select_option("#units", "us")
    expect(value(card, "Area")).to_have_text(f"{area.m_as('ft^2'):.3g} ft²")
    expect(page.locator("#balance .duty")).to_contain_text("Btu/h")
    with page.expect_download() as download:
        card.get_by_role("button", name="Datasheet").press("Enter")
    sheet = download.value.path().read_text(encoding="utf-8")
    assert "Btu/h" in sheet
    assert "inlet = &#34;80 °C&#34;" in sheet
    assert "xl/workbook.xml" in zipfile.ZipFile(downloaded(page, card, "Workbook")).namelist()


def test_a_design_is_picked_from_the_table_and_its_margin_follows_the_flow(page):
    page.get_by_role("button", name="Benzene heater").click()
    expect(field(page, "Cold fluid")).to_have_value("benzene")
    press(page, "Design")
    cards = page.locator(".card")
    expect(cards.locator("h3")).to_have_text(["Least area", "Recommended"])
    least, recommended = (cards.nth(place).bounding_box() for place in (0, 1))
    assert least["y"] == recommended["y"]
    margin = value(cards.nth(1), "Overdesign").inner_text()

    table = page.locator("table.designs")
    for descending in (False, True):
        table.get_by_role("button", name="Area m²").click()
        areas = [float(text) for text in table.locator("td:nth-child(5)").all_inner_texts()]
        assert areas == sorted(areas, reverse=descending)
    table.locator("tr", has_text="recommended").click()
    expect(cards.locator("h3")).to_have_text(["This exchanger"])
    expect(value(cards, "Overdesign")).to_have_text(margin)

    field(page, "Cold flow").fill("40000 lb/h")
    expect(page.locator(".verdict")).to_have_text("Does not meet the study")
    expect(value(cards, "Overdesign")).to_contain_text("-")
    field(page, "Cold flow").fill("9820 lb/h")
    expect(value(cards, "Overdesign")).to_have_text(margin)
    press(page, "Simulate")
    expect(value(cards, "Duty, clean")).to_contain_text("kW")
    press(page, "Back to the designs")
    expect(cards).to_have_count(2)
    expect(field(page, "Study file")).to_have_value(example("benzene-heater"))
    press(page, "Drawings", "tab")
    expect(page.get_by_alt_text("Temperatures")).to_be_visible()


def test_a_point_of_a_front_is_rated_with_the_values_chosen_for_it(page):
    paste(
        page,
        {
            "hot": COOLER["hot"],
            "cold": COOLER["cold"] | {"outlet": {"min": "30 °C", "max": "40 °C"}},
            "exchanger": {"leg_length": {"min": "3 m", "max": "6 m"}, "outer_pipe": "3 sch 40"},
            "search": {"objective": ["area", "pumping_power"], "trials": 3},
        },
    )
    press(page, "Design")
    margin = value(page.locator(".card"), "Overdesign").inner_text()
    page.locator("circle.knee").press("Enter")
    expect(page.locator(".card h3")).to_have_text("This exchanger")
    expect(value(page.locator(".card"), "Overdesign")).to_have_text(margin)
    assert "min" not in field(page, "Cold outlet").input_value()


def test_an_error_appears_at_its_field_and_goes_when_corrected(page):
    press(page, "Design")
    expect(field(page, "Hot fluid")).to_be_focused()
    paste(page, COOLER)
    outlet, fault = field(page, "Cold outlet"), page.locator("[id='cold.outlet-fault']")
    outlet.fill("95 °C")
    expect(fault).to_contain_text("95 °C is above the hot inlet")
    expect(outlet).to_have_attribute("aria-invalid", "true")
    outlet.fill("35 °C")
    expect(fault).to_be_hidden()
    expect(page.locator("#notice")).to_be_empty()

    press(page, "Rate")
    expect(page.locator("#notice")).to_contain_text("inner_pipe")
    expect(field(page, "Inner pipe")).to_be_focused()
    press(page, "Text", "tab")
    field(page, "Study file").fill("[hot]\ninlet = 80 °C")
    expect(page.locator("#balance")).to_contain_text("line 2")
    expect(field(page, "Hot inlet")).to_be_disabled()


def test_one_click_applies_the_remedy_of_an_infeasible_study(page):
    paste(page, COOLER | {"exchanger": BUILT | {"hairpins": 5, "inner_paths": 1}})
    field(page, "Hot allowed drop").fill("1 kPa")
    press(page, "Design")
    expect(page.locator(".verdict")).to_have_text("No exchanger meets the study")
    expect(page.locator(".limits .broken")).to_contain_text("Hot pressure drop")
    page.get_by_role("button", name="Apply and run").first.click()
    expect(page.locator(".verdict")).to_contain_text("Meets the study")
    assert field(page, "Hot allowed drop").input_value() != "1 kPa"


def test_a_long_search_shows_its_progress_and_stops_with_its_best_so_far(page):
    cold = COOLER["cold"] | {"outlet": {"min": "30 °C", "max": "40 °C"}}
    paste(page, COOLER | {"cold": cold, "exchanger": BUILT, "search": ENDLESS})
    press(page, "Design")
    page.wait_for_function("() => document.querySelector('progress').value > 2e-6")
    expect(page.locator("#stage")).to_contain_text("of 1,000,000 trials")
    field(page, "Hot flow").fill("2 kg/s")
    expect(page.locator("#balance .stream.hot")).to_contain_text("2 kg/s")
    press(page, "Stop")
    expect(page.locator(".verdict")).to_contain_text("not proven")
    expect(page.locator("#result")).to_contain_text("Stopped early")
    expect(page.get_by_text("The study has changed")).to_be_visible()
    expect(page.locator("#progress")).to_be_hidden()


def test_saving_keeps_comments_and_leaves_alone_a_file_that_changed(page, server):
    file, text = server.folder / "heater.toml", example("benzene-heater")
    file.write_text(text, encoding="utf-8")
    press(page, "Open…")
    press(page.get_by_role("dialog"), "heater.toml")
    expect(field(page, "Cold flow")).to_have_value("9820 lb/h")
    field(page, "Cold flow").fill("")
    expect(page.locator("#file-state")).to_have_text("edited")
    field(page, "Cold flow").fill("9000 lb/h")
    page.keyboard.press("Control+s")
    expect(page.locator("#file-state")).to_have_text("saved")
    assert file.read_text(encoding="utf-8") == text.replace("9820", "9000")

    file.write_text("# a colleague's")
    field(page, "Cold flow").fill("8000 lb/h")
    press(page, "New")
    press(page, "Keep editing")
    press(page, "Save")
    expect(page.get_by_role("dialog")).to_contain_text("has changed on disk")
    page.keyboard.press("Enter")
    expect(page.locator("#file-name")).to_have_text("heater-2.toml")
    assert file.read_text() == "# a colleague's"
    assert "8000 lb/h" in (server.folder / "heater-2.toml").read_text(encoding="utf-8")


def test_users_text_stays_text_and_a_plugin_s_names_are_offered(page):
    paste(page, COOLER | {"title": MARKUP, "exchanger": BUILT, "case": [{"name": MARKUP}]})
    press(page, "Exchanger", "tab")
    field(page, "Material").fill(MARKUP)
    expect(page.locator("[id='exchanger.material-fault']")).to_contain_text(MARKUP)
    field(page, "Material").fill("acme")
    page.get_by_role("option", name="Acme <b>alloy</b>").click()
    press(page, "Rate")
    expect(page.locator(".build")).to_contain_text("Acme <b>alloy</b>")
    press(page, "Details", "tab")
    expect(page.locator("#result")).to_contain_text(MARKUP)
    assert page.locator("img[src=x], .build b").count() == 0


def test_every_key_of_the_schema_has_a_field(page):
    schema = hxcore.schema()
    for name, key in schema["properties"].items():
        if "allOf" in key:
            for own in schema["definitions"][key["allOf"][0]["$ref"].split("/")[-1]]["properties"]:
                expect(page.locator(f'input[id="{name}.{own}"]')).to_have_count(1)
    press(page, "Options", "tab")
    page.locator("summary:text-is('Uncertainty')").click()
    field(page, "Uncertainty samples").fill("64")
    press(page, "Text", "tab")
    expect(field(page, "Study file")).to_have_value("[uncertainty]\nsamples = 64\n")
