"""What an experiment needs: frames, arithmetic, searches, Ctrl-C and the command."""

import math
import signal
import subprocess
import sys
import threading
from collections.abc import Callable
from fractions import Fraction
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import theta5

ROOT = Path(__file__).parents[2]


def spelled(graph: theta5.Graph) -> list[tuple[str, str]]:
    return [(x.exact, y.exact) for x, y in graph.points]


def test_a_frame_s_columns_are_chosen_as_a_file_s() -> None:
    frame = pd.DataFrame({"name": ["a", "b"], "y": [0.5, 2.0], "x": [2**60 + 1, 7]})
    expected = [(str(2**60 + 1), "1/2"), ("7", "2")]
    assert spelled(theta5.Graph(frame)) == expected
    assert spelled(theta5.Graph(frame.to_records(index=False))) == expected
    assert spelled(theta5.Graph(frame, columns=("y", "x")))[1] == ("2", "7")
    assert theta5.Graph(frame).to_networkx().nodes[1]["name"] == "b"
    assert spelled(theta5.Graph(pd.DataFrame([[1, 2]]))) == [("1", "2")]

    with pytest.warns(UserWarning, match="`b` and `a` are read as x and y"):
        theta5.Graph(pd.DataFrame({"b": [1, 5], "a": [2, 3]}))
    with pytest.raises(theta5.InputError, match='try columns="1,2"'):
        theta5.Graph(pd.DataFrame({"a": [5, 1], "b": [2, 3], "c": [4, 9]}))


def test_the_option_that_an_error_suggests_is_one_of_python_s(tmp_path: Path) -> None:
    file = tmp_path / "points.csv"
    file.write_text("x;y\n1,234;5\n")
    with pytest.raises(theta5.InputError, match='try decimal_mark="comma"'):
        theta5.Graph(file)
    assert spelled(theta5.Graph(file, decimal_mark="comma", columns="2,1")) == [("5", "617/500")]
    with pytest.raises(theta5.InputError, match="page= does not apply"):
        theta5.Graph(file, page=1)
    with pytest.raises(TypeError, match="takes no argument header"):
        theta5.Graph([(0, 0)], header=True)


def test_a_false_recipe_gives_its_points_with_a_warning(tmp_path: Path) -> None:
    recipe = (ROOT / "proofs/appendix.recipe").read_text(encoding="utf-8")
    file = tmp_path / "false.recipe"
    file.write_text(recipe.replace("shortest v1 v2", "shortest v1 v2 v1", 1), encoding="utf-8")
    with pytest.warns(UserWarning, match="does not hold"):
        assert len(theta5.instance("recipe", file=file)) == 31


def test_arithmetic_is_exact() -> None:
    root = theta5.Graph([(0, 0), (1, 0), (1, 1), (0, 1)]).ratio()
    assert (root - 1) * (1 + root) == 1 == 2 / root**2
    assert (-root).exact == "-sqrt(2)" and abs(1 - root) == root - 1
    assert 2 ** (root * root) / Fraction(1, 3) == 12
    assert round(root, 3) == Fraction("1.414")
    assert round(root) == 1 and round(root * 100, -1) == 140
    assert (math.floor(-root * 10**20), math.ceil(root)) == (-141421356237309504881, 2)
    with pytest.raises(ZeroDivisionError):
        1 / (root - root)
    with pytest.raises(theta5.InputError, match="limit"):
        root**10**6


def test_a_relation_is_true_false_or_undecided() -> None:
    beyond_the_laws = "ln(pi^2 + pi) = ln(pi) + ln(pi + 1)"
    relations = ["1 < 2", "2 < 1", beyond_the_laws, "1/(ln(6) - ln(2) - ln(3)) > 0"]
    assert [theta5.decide(each) for each in relations] == [True, False, None, None]


def test_neighbours_come_cone_by_cone() -> None:
    graph = theta5.Graph([(0, 0), (0, 1), (0, 2), (3, 0)], cones=4)
    assert graph.neighbours(0) == [1, 3, None, None]


def test_a_search_gives_a_graph_that_another_can_start_from() -> None:
    found = theta5.search(cones=7, steps=300, seed=1)
    assert spelled(found) == spelled(theta5.search(cones=7, steps=300, seed=1))
    better = theta5.search(start=found, seconds=0.2)
    assert "θ7" in repr(better) and better.ratio() > found.ratio() - 1e-6 > 1.5


def circle() -> theta5.Graph:
    angles = np.linspace(0, 6, 300_000)
    return theta5.Graph(np.column_stack([np.sin(angles), np.cos(angles)]))


@pytest.mark.parametrize("job", ["search", "ratio"])
def test_ctrl_c_ends_a_call_that_would_take_hours(job: str) -> None:
    graph = circle()
    jobs: dict[str, Callable[[], object]] = {
        "search": lambda: theta5.search(seconds=10_000),
        "ratio": lambda: graph.ratio(routing=True),
    }
    # A process that a shell starts in the background inherits an ignored SIGINT.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.3, signal.raise_signal, [signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        jobs[job]()
    assert theta5.verify().holds


def test_the_wheel_installs_the_command() -> None:
    command = Path(sys.executable).with_name("theta5")
    done = subprocess.run([command, "eval", "2 < 1"], capture_output=True, check=False, text=True)
    assert (done.returncode, done.stdout.split()[0]) == (1, "false")
