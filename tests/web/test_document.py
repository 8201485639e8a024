"""The form's edits change what was asked, and keep every comment."""

import re
import tomllib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hxcore import InputError
from hxcore.examples import examples
from hxcore.web.document import edited, fields

AWKWARD = """# head
title = "A # not a comment"   # title
cold.fluid = "water"          # dotted
exchanger = { hairpins = 3 }  # inline

[hot.fluid]  # own
density = [
  "870 kg/m3",  # cold
  "850 kg/m3",  # warm
]

[search]
objective = "area"  # aim

[hot]
inlet = "80 °C"  # inlet

[[case]]
name = "summer"  # case
hot = { inlet = "90 °C" }"""
KEYS = [
    "title", "duty", "hot.fluid", "hot.inlet", "hot.flow", "cold.fluid", "cold.outlet",
    "exchanger.hairpins", "exchanger.leg_length", "search.objective", "project.tag",
]  # fmt: skip
TYPED = ["", "5 kg/s", "3", '["3 m", "6 m"]', "{ min = 1, max = 4 }", 'a "b" \\ c', "[open", "\x7f"]


def test_a_value_changes_in_place_and_a_new_key_joins_its_table():
    before = (
        '[hot]\ninlet = "80 °C"   # from the plant\nflow = "1 kg/s"  # a guess\n\n# Next\n[cold]\n'
    )
    changes = {"hot.inlet": "85 °C", "hot.flow": "", "hot.outlet": "50 °C"}
    assert edited(before, changes) == (
        '[hot]\ninlet = "85 °C"   # from the plant\n# a guess\noutlet = "50 °C"\n\n# Next\n[cold]\n'
    )


@pytest.mark.parametrize(
    ("key", "typed", "value"),
    [
        ("exchanger.hairpins", "3", 3),
        ("hot.outlet_quality", ".5", 0.5),
        ("exchanger.material", "316", "316"),
        ("exchanger.inner_pipe", '["1 sch 40", "2"]', ["1 sch 40", "2"]),
        ("project.revision", "01", "01"),
        ("project.tag", "[1]", "[1]"),
        ("hot.fluid", "{ file = 'a.csv' }", {"file": "a.csv"}),
        ("hot.fluid", "{ half", "{ half"),
        ("hot.flow", "[2027-01-01, inf]", "[2027-01-01, inf]"),
    ],
)
def test_what_is_typed_becomes_the_value_that_is_meant(key, typed, value):
    table, name = key.split(".")
    assert tomllib.loads(edited("", {key: typed})) == {table: {name: value}}


@pytest.mark.parametrize("text", [AWKWARD, *examples().values()], ids=["awkward", *examples()])
def test_typing_what_is_shown_changes_nothing(text):
    assert edited(text, fields(text)) == text


@settings(max_examples=150)
@given(
    st.sampled_from([AWKWARD, AWKWARD, *examples().values()]),
    st.dictionaries(st.sampled_from(KEYS), st.sampled_from(TYPED), max_size=5),
)
def test_any_edit_keeps_every_comment_and_every_other_value(text, changes):
    after = edited(text, changes)
    assert fields(after) == {key: v for key, v in (fields(text) | changes).items() if v}
    for comment in re.findall(r'(?m)^[^"\n]*?(?:"[^"\n]*"[^"\n]*?)*(#.*)', text):
        assert comment in after


def test_a_remedy_reaches_into_a_case():
    after = tomllib.loads(edited(AWKWARD, {"case.1.hot.max_pressure_drop": "90 kPa"}))
    assert after["case"][0]["hot"] == {"inlet": "90 °C", "max_pressure_drop": "90 kPa"}
    with pytest.raises(InputError, match="no case 2"):
        edited(AWKWARD, {"case.2.hot.flow": "1 kg/s"})


def test_a_table_that_is_no_table_is_named():
    with pytest.raises(InputError, match="hot: is not a table"):
        edited("hot = 1", {"hot.flow": "1 kg/s"})


def test_an_optional_table_goes_with_its_last_key():
    text = '[cost]\nmodel = "seider"  # ours\n'
    assert edited(text, {"cost.model": ""}).strip() == "# ours"
