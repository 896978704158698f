"""What a person sees at a terminal, which no pipe shows."""

import fcntl
import os
import pty
import shlex
import struct
import subprocess
import termios
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]


def on_terminal(command: str, columns: int) -> list[str]:
    """The lines of both streams on a dumb terminal, which gets no colours or progress bars."""
    ours, theirs = pty.openpty()
    fcntl.ioctl(theirs, termios.TIOCSWINSZ, struct.pack("HHHH", 40, columns, 0, 0))
    arguments = [os.environ["THETA5"], *shlex.split(command)]
    # Nothing is inherited, so the output is the same on a build server and at a desk.
    environment = {"TERM": "dumb", "CI": "true"}
    output = b""
    with subprocess.Popen(arguments, stdout=theirs, stderr=theirs, cwd=ROOT, env=environment):
        os.close(theirs)
        try:
            while chunk := os.read(ours, 4096):
                output += chunk
        except OSError:
            pass  # Linux reports the end of a terminal's output so.
    os.close(ours)
    return output.decode().splitlines()


def test_verify_shows_a_tree_on_about_one_screen_and_sums_up() -> None:
    lines = on_terminal("verify", 100)
    text = " ".join(" ".join(lines).split())

    assert len(lines) <= 32
    assert lines[-1].endswith("All 33 claims hold.")
    assert text.count("w is in the sector 0° to 36° of u") == 1
    assert "holds 4e-3 if v_u is in cone C1 of v_w: u — v_u ⇜ v_w — w is short enough" in text


def test_a_failure_is_counted_in_the_last_line() -> None:
    assert on_terminal("verify --c 8.47", 100)[-1].endswith("Of 33 claims, 6 fail.")


@pytest.mark.parametrize(
    ("formula", "lines"),
    [("1", ["1"]), ("1/8", ["1/8", "= 0.125"]), ("1/3", ["1/3", "≈ 0.333333333333"])],
)
def test_a_decimal_is_shown_where_it_says_something(formula: str, lines: list[str]) -> None:
    assert on_terminal(f"eval {formula}", 80) == lines


@pytest.mark.parametrize("command", ["verify", "eval nothing", "prove --help", "prove --nothing"])
def test_a_dumb_terminal_gets_no_colours(command: str) -> None:
    lines = on_terminal(command, 80)
    assert lines
    assert [line for line in lines if "\x1b" in line] == []


@pytest.mark.parametrize("columns", [50, 80])
@pytest.mark.parametrize(
    "command",
    [
        "verify --c 8.47",
        "bounds",
        "bounds --all",
        "constants",
        "check proofs/cones/theta-6.proof proofs/paper.claims",
        "ratio proofs/cones/theta-7.txt",
        "why proofs/cones/theta-7.txt 1 2",
        "eval pi --digits 300",
        f"eval '{'1 + ' * 20}nothing'",
        "prove --help",
    ],
)
def test_no_line_is_wider_than_the_window(command: str, columns: int) -> None:
    lines = on_terminal(command, columns)
    assert lines
    assert [line for line in lines if len(line) > columns] == []
