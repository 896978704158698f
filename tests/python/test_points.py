"""Every way to give points, and every way to give them wrongly."""

import math
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from typing import Any

import numpy as np
import pytest
import sympy

import theta5

SQUARE = [(0, 0), (1, 0), (1, 1), (0, 1)]
SQUARE_EDGES = [(0, 1), (0, 3), (1, 2), (1, 3), (2, 3)]


@pytest.mark.parametrize(
    "dtype", ["f2", "f4", "f8", ">f8", "longdouble", "i1", "i8", "u8", "object", "U3"]
)
def test_an_array_of_any_type_and_layout_gives_the_same_graph(dtype: str) -> None:
    array = np.array(SQUARE).astype(dtype)
    assert theta5.Graph(array).edges == SQUARE_EDGES
    assert theta5.Graph(np.asfortranarray(array)).edges == SQUARE_EDGES
    assert theta5.Graph(np.repeat(array, 2, axis=0)[::2]).edges == SQUARE_EDGES


@pytest.mark.parametrize("values", [[0.1, -0.3], [5e-324, -1.7e308], [-0.0, 2.0**70]])
def test_a_float_means_its_binary_value(values: list[float]) -> None:
    rows = [values, [1.0, 1.0]]
    for points in (rows, np.array(rows)):
        x, y = theta5.Graph(points).points[0]
        assert [x.exact, y.exact] == [str(Fraction(value)) for value in values]


def test_whole_numbers_keep_every_digit() -> None:
    largest = np.array([[2**64 - 1, 0], [2**64 - 2, 0]], dtype="u8")
    assert theta5.Graph(largest).path(0, 1).length == 1
    assert theta5.Graph([(-(10**5000), 0), (1 - 10**5000, 0)]).path(0, 1).length == 1


@pytest.mark.parametrize("tenth", ["0.1", Fraction(1, 10), Decimal("0.1"), sympy.Rational(1, 10)])
def test_exact_types_are_not_rounded(tenth: Fraction) -> None:
    ((x, _),) = theta5.Graph([(tenth, 0)]).points
    assert x.exact == "1/10"
    assert x != 0.1


def test_a_file_is_numbered_by_its_rows(tmp_path: Path) -> None:
    file = tmp_path / "square.node"
    file.write_text("4 2 0 0\n1 0 0\n2 1 0\n3 1 1\n4 0 1\n")
    assert theta5.Graph(file).edges == theta5.Graph(str(file)).edges == SQUARE_EDGES


def test_a_repeated_point_is_merged_and_later_rows_keep_their_numbers() -> None:
    with pytest.warns(UserWarning, match="point 1 coincides with point 0"):
        graph = theta5.Graph([(0, 0), (0, 0), (1, 0)])
    assert (len(graph), graph.edges) == (3, [(0, 2)])
    assert graph.path(1, 2).vertices == [0, 2]
    assert graph.to_scipy().shape == (3, 3)


@pytest.mark.parametrize(
    ("points", "error", "cause"),
    [
        ([], theta5.InputError, "no points"),
        (np.zeros((0, 2)), theta5.InputError, "no points"),
        ([(0, 0), (1, math.nan)], theta5.InputError, "point 1: NaN is not a finite"),
        (np.array([[0, 0], [math.inf, 1]]), theta5.InputError, "point 1: inf is not a finite"),
        ([(Decimal("NaN"), 0)], theta5.InputError, "point 0: NaN is not a finite"),
        (np.zeros((2, 3)), theta5.InputError, r"shape \(n, 2\), not \(2, 3\)"),
        (np.ma.masked_equal([[0, 9], [1, 1]], 9), theta5.InputError, "masked"),
        ([(0, 0, 0)], theta5.InputError, "point 0: expected two coordinates"),
        ([("pi", 0)], theta5.InputError, "must be algebraic"),
        ([(theta5.eval("pi"), 0)], theta5.InputError, "algebraic"),
        (["12"], TypeError, "point 0: expected a pair"),
        ([{1, 2}], TypeError, "point 0: expected a pair"),
        ([(None, 0)], TypeError, "point 0: .* not NoneType"),
        ([(1j, 0)], TypeError, "not complex"),
        ("missing.txt", FileNotFoundError, "missing.txt"),
    ],
)
def test_bad_points_name_their_cause(points: list[Any], error: type[Exception], cause: str) -> None:
    with pytest.raises(error, match=cause):
        theta5.Graph(points)


def test_a_bad_file_names_its_line(tmp_path: Path) -> None:
    file = tmp_path / "bad.txt"
    file.write_text("0 0\n1 1\n2 x\n")
    with pytest.raises(theta5.InputError, match="bad.txt:3"):
        theta5.Graph(file)


def test_a_file_s_own_graph_is_the_default(tmp_path: Path) -> None:
    file = tmp_path / "points.txt"
    file.write_text("# theta5 points 2\n# graph yao 7\n0 0\n3 1\n1 2\n")
    assert repr(theta5.Graph(file)) == "<Y7-graph of 3 points>"
    with pytest.warns(UserWarning, match="is for the Yao-7 graph"):
        assert repr(theta5.Graph(file, yao=False)) == "<θ7-graph of 3 points>"


def test_a_tie_beyond_the_limit_is_refused() -> None:
    primes = [2, 3, 5, 7, 11, 13]
    first = "+".join(f"root({8 * p},3)" for p in primes)
    second = "+".join(f"2*root({p},3)" for p in primes)
    with pytest.raises(theta5.InputError, match="beyond the limit"):
        theta5.Graph([(first, 0), (second, 0)])
