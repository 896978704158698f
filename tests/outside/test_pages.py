"""The pages for referees, in Chromium."""

import os
import re
import shutil
from collections.abc import Callable
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

PROOFS = Path(__file__).parents[2] / "proofs"

# In a browser without MathML, a fraction's two parts would stand side by side.
FRACTIONS_ARE_STACKED = """[...document.querySelectorAll('mfrac')].every(fraction => {
    const [top, bottom] = [...fraction.children].map(part => part.getBoundingClientRect());
    return top.bottom <= bottom.top + 1;
})"""
TABLES_FIT = """[...document.querySelectorAll('table')].every(
    table => table.getBoundingClientRect().right <= document.documentElement.clientWidth)"""
SMALLEST_LABEL = """Math.min(...[...document.querySelectorAll('svg')].map(
    svg => 10 * svg.getBoundingClientRect().width / svg.viewBox.baseVal.width))"""


@pytest.mark.parametrize("width", [360, 1200])
@pytest.mark.parametrize("command", ["verify", "check lemma-2.proof paper.claims"])
def test_a_page_fits_the_screen_and_fetches_nothing(
    theta5: Callable[[str], str], tmp_path: Path, command: str, width: int
) -> None:
    for name in ["lemma-2.proof", "paper.claims"]:
        shutil.copy(PROOFS / name, tmp_path)
    theta5(f"{command} --html page.html")
    address = (tmp_path / "page.html").as_uri()

    with sync_playwright() as playwright:
        program = os.environ.get("CHROMIUM") or shutil.which("chromium")
        page = playwright.chromium.launch(executable_path=program).new_page()
        requested: list[str] = []
        page.on("request", lambda request: requested.append(request.url))
        page.set_viewport_size({"width": width, "height": 800})
        page.goto(address)

        assert requested == [address]
        assert page.evaluate("document.documentElement.scrollWidth") <= width
        assert page.evaluate(TABLES_FIT)
        assert page.locator("mfrac").count() > 50
        assert page.evaluate(FRACTIONS_ARE_STACKED)
        assert page.evaluate(SMALLEST_LABEL) > 9

        assert page.locator(".results a").count() > 10
        for link in page.locator(".results a").all():
            link.click()
            assert page.locator(":target").count() == 1


@pytest.mark.parametrize("paper", ["A4", "Letter"])
def test_the_papers_page_opens_with_one_screen_and_prints_on_few_sides(
    theta5: Callable[[str], str], tmp_path: Path, paper: str
) -> None:
    theta5("verify --html page.html")
    with sync_playwright() as playwright:
        program = os.environ.get("CHROMIUM") or shutil.which("chromium")
        page = playwright.chromium.launch(executable_path=program).new_page()
        page.set_viewport_size({"width": 1280, "height": 800})
        page.goto((tmp_path / "page.html").as_uri())

        bottom = page.evaluate("document.querySelector('header').getBoundingClientRect().bottom")
        assert bottom < 800
        sides = len(re.findall(rb"/Type /Page\b", page.pdf(format=paper)))
        assert 5 < sides <= 15
