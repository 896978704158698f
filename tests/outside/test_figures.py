"""Figures, through pdfLaTeX and Ipe."""

import os
import re
import subprocess
from collections.abc import Callable
from pathlib import Path

import pytest

Command = Callable[[str], str]

ROOT = Path(__file__).parents[2]
KINDS = [
    "graph named.csv --inset 3",
    "cones named.csv 1",
    "appendix",
    "routing",
    "case 4e-3",
    "counterexample --let c=8",
    "record",
    "gauge",
    "bounds",
    "claim ∀α∈[0,∞):α^2<2α+3",
    "obstacle obstacle.txt",
]


@pytest.fixture(autouse=True)
def inputs(tmp_path: Path) -> None:
    names = ["α_1", "v₁₂", r"#$%&_{}\^~<|>", "Zürich", "Ω'"]
    rows = [f"{i},{i * i % 7},{name}\n" for i, name in enumerate(names)]
    (tmp_path / "named.csv").write_text("x,y,name\n" + "".join(rows), encoding="utf-8")
    (tmp_path / "obstacle.txt").write_bytes((ROOT / "tests/released/obstacle.txt").read_bytes())


def typeset(folder: Path, options: str, body: str) -> str:
    """The log of an article."""
    preamble = rf"\documentclass[{options}]{{article}}\usepackage{{tikz}}"
    source = rf"{preamble}\begin{{document}}{body}\end{{document}}"
    (folder / "paper.tex").write_text(source, encoding="utf-8")
    command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "paper.tex"]
    done = subprocess.run(command, cwd=folder, capture_output=True, check=False, errors="replace")
    assert done.returncode == 0, done.stdout
    return done.stdout


@pytest.mark.parametrize("options", ["10pt", "12pt", "twocolumn"])
def test_every_kind_fits_the_line(theta5: Command, tmp_path: Path, options: str) -> None:
    for number, kind in enumerate(KINDS):
        theta5(f"draw {kind} -o figure-{number}.tex")
    body = "".join(f"\\input{{figure-{number}}}\n\n" for number in range(len(KINDS)))
    assert "Overfull" not in typeset(tmp_path, options, body)


def test_no_letter_stops_tex(theta5: Command, tmp_path: Path) -> None:
    letters = [chr(code) for code in range(0xA1, 0x400) if chr(code).isalpha()]
    rows = [f"{i % 30},{i // 30},{letter}\n" for i, letter in enumerate(letters)]
    body = ""
    # A figure names its points only if they are few.
    for start in range(0, len(rows), 30):
        text = "x,y,name\n" + "".join(rows[start : start + 30])
        (tmp_path / "letters.csv").write_text(text, encoding="utf-8")
        body += theta5("draw graph letters.csv --format tikz") + "\n"
    assert "Output written" in typeset(tmp_path, "10pt", body)


@pytest.mark.parametrize(("width", "points"), [("200pt", 200), (r"0.6\linewidth", 207)])
def test_a_width_is_kept(theta5: Command, tmp_path: Path, width: str, points: int) -> None:
    theta5(f"draw record --width {width} -o figure.tex")
    log = typeset(tmp_path, "10pt", r"\sbox0{\input{figure}}\typeout{width=\the\wd0}x")
    assert [round(float(found)) for found in re.findall(r"width=([\d.]+)pt", log)] == [points]


@pytest.mark.parametrize("kind", KINDS)
def test_ipe_opens_every_kind(theta5: Command, tmp_path: Path, kind: str) -> None:
    theta5(f"draw {kind} -o figure.ipe")
    subprocess.run(["ipetoipe", "-pdf", "figure.ipe"], cwd=tmp_path, check=True)
    assert (tmp_path / "figure.pdf").read_bytes().startswith(b"%PDF")


def run_ipelet(folder: Path, *arguments: str) -> list[str]:
    environment = os.environ | {"IPESCRIPTS": str(ROOT / "tests/outside")}
    command = ["ipescript", "ipelet", str(ROOT / "ipelet/theta5.lua"), *arguments]
    printed = subprocess.check_output(command, cwd=folder, env=environment, text=True)
    return [line for line in printed.splitlines() if line]


def test_the_ipelet_draws_the_graph_and_its_worst_path(theta5: Command, tmp_path: Path) -> None:
    theta5("draw appendix -o figure.ipe")
    edges = len(theta5("graph figure.ipe").splitlines())
    ratio = re.findall(r"ratio +(\S+)", theta5("ratio figure.ipe --digits 6"))[0]

    assert run_ipelet(tmp_path, "figure.ipe") == [
        "Select at least two marks.",
        f"{edges} edges, and a path of 5",
        f"The spanning ratio is {ratio}.",
    ]


@pytest.mark.parametrize(
    ("allowed", "end"), [("affine", "210,210"), ("rigid", "172,186"), ("translations", "220,110")]
)
def test_the_ipelet_meets_the_marks_and_warns(tmp_path: Path, allowed: str, end: str) -> None:
    origin = '<use name="mark/disk(sx)"/>'
    (tmp_path / "moved.ipe").write_text(
        f"""<ipe version="70218"><page><layer name="marks"/><layer name="edges"/>
        <view layers="marks edges" active="edges">
        <transform layer="marks" matrix="1 0 0 1 100 100"/>
        <transform layer="edges" matrix="2 0 0 2 7 7"/></view>
        <group layer="marks" matrix="1.2 1.6 -3 -5 20 0" transformations="{allowed}">
        {origin}{origin}<use name="mark/disk(sx)" pos="100 10"/></group></page></ipe>"""
    )
    printed = run_ipelet(tmp_path, "moved.ipe", "edges")
    assert printed[1].endswith("warning: point 2 coincides with point 1 and is merged into it")
    assert printed[3] == f"stroked 120,100 {end}"
