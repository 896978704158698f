"""These tests run the binary named by THETA5, and hand its output to other programs."""

import os
import subprocess
from collections.abc import Callable
from pathlib import Path

import pytest


@pytest.fixture
def theta5(tmp_path: Path) -> Callable[[str], str]:
    """Runs a command that must succeed in the test's own folder, and gives its output."""

    def run(arguments: str) -> str:
        command = [os.environ["THETA5"], *arguments.split()]
        return subprocess.check_output(command, cwd=tmp_path, encoding="utf-8")

    return run
