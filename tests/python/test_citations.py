"""A whole repository, checked from Python."""

import shutil
from pathlib import Path

import theta5

EXAMPLE = Path(__file__).parents[2] / "example"


def test_a_weaker_proof_shows_at_the_paper_s_line(tmp_path: Path) -> None:
    shutil.copytree(EXAMPLE, tmp_path, dirs_exist_ok=True)
    stored = (tmp_path / "paper.snap").read_text(encoding="utf-8")
    before = theta5.check_all([tmp_path])
    assert before.report.holds
    assert before.snapshot == stored
    assert before.difference(stored) is None

    proof = tmp_path / "upper.proof"
    proof.write_text(proof.read_text(encoding="utf-8").replace("4.65", "4.9"), encoding="utf-8")
    after = theta5.check_all([tmp_path])
    assert not after
    assert not theta5.check(tmp_path / "paper.tex")
    assert "paper.tex:13: 4.65 became 4.9" in (after.difference(stored) or "")
