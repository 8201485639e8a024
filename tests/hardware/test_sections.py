"""Lists of whole hairpins: how they are read, and that the search over them is exact."""

import math
import random
from itertools import product

import optuna
import pytest
from builders import codes, plugin, study, typed_stream
from reference import exchanger as reference
from reference.exchanger import Bank, balancing_flow, duty, liquid

import hxcore
from hxcore import InputError, SectionCatalog
from hxcore.registry import Registry

HEADER = (
    "name,shell outer diameter [mm],shell wall [mm],tube outer diameter [mm],tube wall [mm],tubes,"
    "fins,fin height [mm],fin thickness [mm],leg length [m],price,stock\n"
)
CLEAN = HEADER + "DP-3F,88.9,5.49,48.3,3.68,1,24,12.7,0.9,6,4200,3\n"
CLEAN += "MT-4,114.3,6.02,19.05,2.11,7,0,,,6,6100,\n"
AS_SAVED = """Price list 2027;;;;;;;;;;;

Model;Shell OD (mm);Shell thk (mm);Tube OD (mm);Tube thk (mm);No. of tubes;No. of fins;\
Fin height (mm);Fin thk (mm);Length (m);Unit price (EUR);In stock
DP-3F;88,9;5,49;48,3;3,68;1;24;12,7;0,9;6;4.200,00 €;3
MT-4;114,3;6,02;19,05;2,11;7;bare;-;-;6;6.100,00 €;
"""
EXCLUSIONS = [each.name for each in Registry().rules if each.record.effect == "exclude"]


@pytest.fixture
def listing(tmp_path):
    def write(text):
        (tmp_path / "list.csv").write_text(text, encoding="utf-8")
        return str(tmp_path / "list.csv")

    return write


def test_a_vendors_list_reads_as_the_clean_form_does(listing):
    clean, saved = (SectionCatalog.from_file(listing(text)) for text in (CLEAN, AS_SAVED))
    finned, bundle = clean.sections
    assert (finned.fins, finned.price, finned.stock) == (24, 4200, 3)
    assert finned.fin_height.m_as("mm") == pytest.approx(12.7)
    assert (bundle.tubes, bundle.fins, bundle.stock) == (7, 0, None)
    assert saved.sections == clean.sections


@pytest.mark.parametrize(
    ("row", "told"),
    [
        ("X,88.9,5.49,48.3,3.68,1,24,,,6,1,1", "needs their height and thickness"),
        ("X,88.9,5.49,48.3,3.68,1,,12.7,0.9,6,1,1", "no count of fins"),
        ("X,88.9,5.49,48.3,3.68,1.5,0,,,6,1,1", "whole number"),
        ("X,88.9,5.49,48.3,30,1,0,,,6,1,1", "leaves no bore"),
        ("X,88.9,5.49,48.3,3.68,1,0,,,6000,1,1", "leg_length"),
        ("mt-4,88.9,5.49,48.3,3.68,1,0,,,6,1,1", "the same name"),
    ],
)
def test_a_bad_row_is_left_out_and_named(listing, row, told):
    catalog = SectionCatalog.from_file(listing(CLEAN + row))
    assert len(catalog.sections) == 2
    assert [w for w in catalog.warnings if "row 4 is left out" in w and told in w]


def test_a_section_rates_as_its_pipes_do(listing):
    route = {"hairpins": 4, "inner_stream": "hot"}
    listed = {"sections": listing(CLEAN), "section": "dp-3f"}
    typed = {
        "inner_pipe": {"outer_diameter": "48.3 mm", "wall": "3.68 mm"},
        "outer_pipe": {"outer_diameter": "88.9 mm", "wall": "5.49 mm"},
        "fins": {"count": 24, "height": "12.7 mm", "thickness": "0.9 mm"},
        "leg_length": "6 m",
    }
    one, other = (hxcore.rate(study(exchanger=keys | route)) for keys in (listed, typed))
    assert one.exchanger.section == "DP-3F"
    assert one.area.m_as("m^2") == pytest.approx((math.pi * 0.0483 + 48 * 0.0127) * 48)
    assert one.overdesign == pytest.approx(other.overdesign)
    assert "stock" in codes(one)


def test_what_cannot_be_meant_is_refused(listing):
    with pytest.raises(InputError, match=r"exchanger\.tubes: cannot be given with sections"):
        study(exchanger={"sections": "standard", "tubes": 7})
    with pytest.raises(InputError, match=r"no section 'DP-3'\. Did you mean 'DP-3F'"):
        hxcore.design(study(exchanger={"sections": listing(CLEAN), "section": "DP-3"}))
    with pytest.raises(InputError, match=r"exchanger\.section: missing"):
        hxcore.rate(
            study(exchanger={"sections": listing(CLEAN), "hairpins": 1, "inner_stream": "hot"})
        )
    sold_out = listing(HEADER + "A,88.9,5.49,48.3,3.68,1,0,,,6,4200,none\n")
    assert "in stock" in hxcore.design(study(exchanger={"sections": sold_out})).diagnosis.message


def test_a_list_comes_from_a_hook_too(listing):
    acme = plugin(section_catalogs=[SectionCatalog.from_file(listing(CLEAN), name="acme")])
    found = hxcore.design(study(exchanger={"sections": "acme"}, cost={"model": "sections"}), [acme])
    built = found.best.exchanger
    assert (
        found.best.cost.capital_cost
        == {"DP-3F": 4200, "MT-4": 6100}[built.section] * built.hairpins
    )


def test_every_standard_section_fits_and_has_no_price():
    (standard,) = (entry.record for entry in Registry().sections if entry.name == "standard")
    found = hxcore.design(study(exchanger={"sections": "standard", "hairpins": 1}))
    assert len(found._problem.space.sections) == len(standard.sections)
    shells = {round(each.shell.outer_diameter.m_as("in"), 3) for each in standard.sections}
    assert (min(shells), max(shells)) == (2.375, 16)
    assert {(each.tubes > 1, each.fins > 0) for each in standard.sections} == set(
        product([False, True], repeat=2)
    )
    assert {each.price for each in standard.sections} == {None}


def stock_list(seed):
    """Rows of (name, shell, outside, leg or None, price, stock or None), with 3 mm walls."""
    draw = random.Random(seed)
    return [
        (
            f"S{place}",
            (outside := round(draw.uniform(0.022, 0.06), 3)) + draw.choice([0.016, 0.022, 0.03]),
            outside,
            draw.choice([None, 3.0, 4.5, 6.0]),
            draw.randrange(900, 4000),
            draw.choice([None, 0, 2, 3, 5, 8]),
        )
        for place in range(9)
    ]


def priced_study(rows, hot, cold, path, **search):
    lines = (
        f"{name},{1e3 * shell:.1f},3,{1e3 * outside:.1f},3,1,0,,,{leg or ''},{price},"
        f"{'' if stock is None else stock}\n"
        for name, shell, outside, leg, price, stock in rows
    )
    paths = {"inner_paths": [1, 2, 4], "annulus_paths": [1, 2, 4]}
    return hxcore.Study(
        hot=typed_stream(hot) | {"max_pressure_drop": "70 kPa"},
        cold=typed_stream(cold) | {"max_pressure_drop": "70 kPa"},
        exchanger={
            "sections": path(HEADER + "".join(lines)),
            "leg_length": "5 m",
            "hairpins": {"min": 1, "max": 12},
            **paths,
        },
        method={"model": "mean", "film": "gnielinski", "friction": "churchill"},
        search={"objective": "capital_cost", "waive": EXCLUSIONS or None, **search},
        cost={"model": "sections", "currency": "EUR"},
    )


def service(seed):
    hot = liquid(0.4 + 0.2 * seed, 380.0, 335.0, 850.0, 2200.0, 9e-4, 0.14, 2e-4)
    return hot, balancing_flow(liquid(0, 290.0, 315.0, 1000.0, 4180.0, 8e-4, 0.6, 1e-4), duty(hot))


def cheapest(rows, hot, cold):
    costs = []
    routes = list(product([True, False], [1, 2, 4], [1, 2, 4]))
    for (name, shell, outside, leg, price, stock), hairpins in product(rows, range(1, 13)):
        for inside, *paths in routes if stock is None or hairpins <= stock else ():
            if hairpins % max(paths):
                continue
            bank = Bank(outside, outside - 0.006, shell - 0.006, leg or 5, hairpins, inside, *paths)
            required, in_range = reference.mean_area(hot, cold, bank)
            flows = reference.hydraulics(hot, True, bank), reference.hydraulics(cold, False, bank)
            if (
                in_range
                and bank.area >= 1.1 * required
                and all(d <= 7e4 and v <= 3 for d, v in flows)
            ):
                costs.append((price * hairpins, name, hairpins))
    return min(costs)


@pytest.mark.parametrize("seed", range(6))
def test_the_cheapest_from_stock_equals_a_brute_force(listing, seed):
    rows, streams = stock_list(seed), service(seed)
    found = hxcore.design(priced_study(rows, *streams, listing))
    built = found.best.exchanger
    assert (found.best.cost.capital_cost, built.section, built.hairpins) == cheapest(rows, *streams)
    assert found.search.proven


@pytest.mark.parametrize("solve_hairpins", [False, True])
def test_optunas_samplers_keep_to_stock_and_length(listing, solve_hairpins):
    rows = stock_list(1)
    problem = hxcore.optuna_problem(priced_study(rows, *service(1), listing), None, solve_hairpins)
    run = optuna.create_study(sampler=optuna.samplers.RandomSampler(seed=1))
    run.optimize(problem, n_trials=150)
    rated = [t.user_attrs["exchanger"] for t in run.trials if "exchanger" in t.user_attrs]
    assert rated
    for values in rated:
        *_, leg, _, stock = next(row for row in rows if row[0] == values["section"])
        assert values["leg_length"] == (leg or 5)
        assert stock is None or values["hairpins"] <= stock


@pytest.mark.parametrize("exchanger", [{"sections": "standard"}, {}])
def test_the_sections_cost_model_is_refused_at_once_without_prices(exchanger):
    unpriced = study(
        exchanger=exchanger,
        cost={"model": "sections", "currency": "EUR"},
        search={"objective": "capital_cost"},
    )
    with pytest.raises(InputError, match=r"cost\.model: .* no section of this study has one"):
        hxcore.design(unpriced)
