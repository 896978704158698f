"""The appendix and the table compile inside journals' classes, and their labels can be cited."""

import re
import shutil
import subprocess
from collections.abc import Callable
from pathlib import Path

import pytest

Command = Callable[[str], str]
ROOT = Path(__file__).parents[2]
PACKAGES = r"\usepackage{amsmath,tikz,longtable}"
PREAMBLES = [
    r"\documentclass{article}" + PACKAGES,
    r"\documentclass{article}\usepackage{amsthm}\newtheorem{theorem}{Theorem}"
    + PACKAGES
    + r"\usepackage{caption,hyperref}",
    r"\documentclass{llncs}" + PACKAGES,
]


def typeset(folder: Path) -> str:
    """The text of paper.tex, which must compile with no dangling reference or long line."""
    command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "paper.tex"]
    for _ in range(2):
        done = subprocess.run(
            command, cwd=folder, capture_output=True, check=False, errors="replace"
        )
        assert done.returncode == 0, done.stdout
    assert not re.findall(r".*(?:Overfull|undefined|multiply.defined).*", done.stdout)
    text = subprocess.check_output(["pdftotext", "paper.pdf", "-"], cwd=folder, encoding="utf-8")
    return " ".join(text.split())


def test_the_example_reads_as_its_proofs_say(tmp_path: Path) -> None:
    shutil.copytree(ROOT / "example", tmp_path, dirs_exist_ok=True)
    text = typeset(tmp_path)
    assert "Theorem 1 gives the ratio 4.65" in text
    assert "Table 2 lists points whose ratio is at least 3.822." in text
    assert "is short enough" in text


@pytest.mark.parametrize("preamble", PREAMBLES, ids=["bare", "amsthm", "llncs"])
def test_every_kind_of_file(theta5: Command, tmp_path: Path, preamble: str) -> None:
    names = [r"#$%&_{}\^~<|>", "[α_1", "Zürich", "*Ж"]
    rows = [f"{i}/3,sqrt({i * i % 7}),{name}\n" for i, name in enumerate(names)]
    (tmp_path / "my_%$set.csv").write_text("x,y,name\n" + "".join(rows), encoding="utf-8")
    bundled = ["lemma-2.proof", "cones/theta-6.proof", "cones/yao-6.recipe"]
    paths = " ".join(str(ROOT / "proofs" / name) for name in bundled)
    theta5(f"check {paths} my_%$set.csv --tex appendix.tex")
    theta5("bounds --cones 6 --tex table.tex")

    appendix = (tmp_path / "appendix.tex").read_text(encoding="utf-8")
    references = " ".join(re.findall(r"^%   (\\ref.*)", appendix, re.MULTILINE))
    body = (
        rf"See case \ref{{theta5:lemma-2:case-4a}}, table \ref{{theta5:bounds}}, {references}."
        r"\input{table}\appendix\input{appendix}"
    )
    source = rf"{preamble}\begin{{document}}{body}\end{{document}}"
    (tmp_path / "paper.tex").write_text(source, encoding="utf-8")
    text = typeset(tmp_path)
    assert "See case 4a, table 1," in text
    assert "Theorem 4" in text
    assert "#$%&" in text
