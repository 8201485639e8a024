"""Follows each page of the manual in an empty folder. docs/first-plugin.md has its own test."""

import re
import shlex
import tomllib
from pathlib import Path

import pytest
from typer.testing import CliRunner

import hxcore
from hxcore.cli import app

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
FOLLOWED = (
    "first-design", "python", "reports", "studies", "optuna", "sweeps",
    "fitting", "rules", "buying", "hardware", "existing-exchanger",
    "operating-points", "fouling", "plugins",
)  # fmt: skip
BLOCK = re.compile(
    r"(?:(?P<verb>Save this as|Add this to) `(?P<file>[^`]+)`:\n\n|<!-- (?P<example>\S+) -->\n)?"
    r"```(?P<language>\w+)\n(?P<text>.*?)```",
    re.DOTALL,
)
NUMBER = re.compile(r"\d[\d,]*\.?\d*")


def blocks(page):
    return list(BLOCK.finditer(page.read_text(encoding="utf-8")))


def run(command):
    program, *arguments = shlex.split(command)
    assert program == "hxcore"
    done = CliRunner().invoke(app, arguments, env={"COLUMNS": "100"}, catch_exceptions=False)
    # How far a search has got is told only where it is slow.
    return re.sub(r"(?m)^[\d,]+ of [\d,]+ \w+ done\.\n", "", done.output)


def assert_shown(shown, printed):
    """A line of dots stands for any lines. Values may drift a little with the fluid libraries."""
    pattern = r"(?:.|\n)*?".join(
        r"\s+".join(r"([\d,.]+)".join(map(re.escape, NUMBER.split(word))) for word in part.split())
        for part in re.split(r"(?m)^\.\.\.$", shown)
    )
    found = re.fullmatch(pattern, printed.strip())
    assert found, printed
    now, then = (
        [float(number.replace(",", "").rstrip(".")) for number in numbers]
        for numbers in (found.groups(), NUMBER.findall(shown))
    )
    assert now == pytest.approx(then, rel=0.02), printed


@pytest.mark.parametrize("page", [p for p in PAGES if p.stem in FOLLOWED], ids=lambda p: p.stem)
def test_the_examples_run_and_give_the_output_shown(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names, followed = {}, 0
    for block in blocks(page):
        if block["file"]:
            mode = "a" if block["verb"] == "Add this to" else "w"
            with open(block["file"], mode, encoding="utf-8") as file:
                file.write(block["text"])
        elif block["language"] == "sh" and block["text"].startswith("hxcore new study.toml"):
            run(block["text"].splitlines()[0])
        elif block["language"] == "python":
            exec(block["text"], names)
            followed += 1
        elif block["language"] == "console":
            for step in re.split(r"(?m)^\$ ", block["text"])[1:]:
                command, _, shown = step.partition("\n")
                assert_shown(shown, run(command))
                followed += 1
    assert followed


def test_the_readme_shows_the_output_of_its_example():
    (shown,) = (block["text"] for block in blocks(PAGES[0]) if block["language"] == "text")
    study = (ROOT / "studies" / "benzene-heater.toml").as_posix()
    assert_shown(shown, run(f"hxcore design {shlex.quote(study)}"))


def test_the_flash_that_the_page_on_mixtures_offers():
    study = hxcore.load_study(ROOT / "studies" / "mixture-condenser.toml")
    hot = {"fluid": "light naphtha", "flow": "600 kg/h", "pressure": "1 bar"}
    pipes = {"inner_pipe": "1 sch 40", "outer_pipe": "2 sch 40", "leg_length": "6 m"}
    study = study.replace(
        {
            "hot": hot | {"inlet": "100 °C", "outlet_quality": 0},
            "exchanger": pipes | {"hairpins": 5, "inner_stream": "cold"},
        }
    )
    rating = hxcore.rate(study, [ROOT / "docs" / "ideal_flash.py"])
    assert (rating.hot.inlet_state.quality, rating.hot.outlet_state.quality) == (1, 0)


def test_the_keys_in_each_excerpt_of_a_study_are_sound():
    ends = {"fluid": "water", "inlet": "50 °C"}
    excerpts = [block for page in PAGES for block in blocks(page) if block["language"] == "toml"]
    assert excerpts
    for block in excerpts:
        keys = tomllib.loads(block["text"])
        for side in ("hot", "cold"):
            stream = keys.get(side, {})
            keys[side] = stream if "inlet_quality" in stream else ends | stream
        hxcore.Study(**keys)


def is_part(part, whole):
    if isinstance(part, dict):
        return all(is_part(value, whole.get(key)) for key, value in part.items())
    return part == whole


def test_excerpts_are_those_of_the_example_studies():
    excerpts = [block for page in PAGES for block in blocks(page) if block["example"]]
    assert excerpts
    for block in excerpts:
        whole = (ROOT / "studies" / f"{block['example']}.toml").read_text(encoding="utf-8")
        assert is_part(tomllib.loads(block["text"]), tomllib.loads(whole)), block["example"]


@pytest.mark.parametrize(
    "page", [*PAGES, ROOT / "CHANGELOG.md", ROOT / "CONTRIBUTING.md"], ids=lambda page: page.stem
)
def test_links_lead_somewhere(page):
    for link in re.findall(r"\]\((?!https?:)([^) ]+)\)", page.read_text(encoding="utf-8")):
        file, _, anchor = link.partition("#")
        target = page.parent / file if file else page
        assert target.exists(), link
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", target.read_text(encoding="utf-8"))
            anchors = [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings]
            assert anchor in anchors, link


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text(encoding="utf-8")
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in readme] == []
