"""Graphs, against NetworkX, SciPy and brute force."""

import math
import multiprocessing
import sys
import threading
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pytest
from scipy.sparse.csgraph import shortest_path
from scipy.spatial.distance import cdist, pdist, squareform

import theta5

POINTS = np.random.default_rng(5).normal(size=(60, 2))


def brute_force_arcs(cones: int, yao: bool) -> list[tuple[int, int]]:
    """Floats are enough here, since random points have no near ties."""
    width = 2 * math.pi / cones
    arcs = []
    for p, apex in enumerate(POINTS):
        offers: dict[int, list[tuple[float, int]]] = {}
        for q, (dx, dy) in enumerate(POINTS - apex):
            cone = round(math.atan2(dx, dy) / width) % cones
            along = dx * math.sin(cone * width) + dy * math.cos(cone * width)
            if q != p:
                offers.setdefault(cone, []).append((math.hypot(dx, dy) if yao else along, q))
        arcs += [(p, min(offer)[1]) for offer in offers.values()]
    return sorted(arcs)


@pytest.mark.parametrize(("cones", "yao"), [(4, False), (5, False), (6, True), (9, True)])
def test_edges_are_those_of_brute_force(cones: int, yao: bool) -> None:
    arcs = brute_force_arcs(cones, yao)
    assert theta5.Graph(POINTS, cones, yao=yao, directed=True).edges == arcs
    assert theta5.Graph(POINTS, cones, yao=yao).edges == sorted({(min(a), max(a)) for a in arcs})


def test_the_tie_rule_and_the_first_ray_choose_the_cone() -> None:
    # The second point is on a boundary of the first, and the third is nearer in one cone.
    points = [(0, 0), (0, -5), (1, -2)]
    assert (0, 1) in theta5.Graph(points, directed=True).edges
    assert (0, 1) not in theta5.Graph(points, directed=True, ties="cgal").edges
    assert (0, 1) not in theta5.Graph(points, directed=True, first_ray=(0, 1)).edges


@pytest.mark.parametrize("directed", [False, True])
def test_scipy_and_networkx_find_the_same_worst_pairs(directed: bool) -> None:
    graph = theta5.Graph(POINTS, 7, directed=directed)
    ratios = shortest_path(graph.to_scipy()) / (squareform(pdist(POINTS)) + np.eye(len(POINTS)))
    worst = graph.ratio()
    assert ratios[worst.pair] == pytest.approx(ratios.max()) == float(worst)
    assert nx.shortest_path(graph.to_networkx(), *worst.pair, weight="weight") == worst.path
    assert graph.to_networkx().nodes[3]["pos"] == tuple(POINTS[3])

    first, second, third = graph.worst(3)
    assert worst == first > second > third
    assert graph.path(*second.pair).stretch == second


def test_routing_goes_round_the_spiral() -> None:
    graph = theta5.Graph(theta5.instance("routing", cycles=3))
    route = graph.path(0, 25, routing=True)
    assert route.vertices == list(range(26))
    assert graph.ratio(routing=True) >= route.stretch > 17 > graph.ratio()


def test_a_missing_path_names_its_pair() -> None:
    graph = theta5.Graph([(0, 0), (1, 0)], 4, half="even")
    with pytest.raises(theta5.NoPathError, match="0 cannot reach 1") as caught:
        graph.ratio()
    assert caught.value.pair == (0, 1)
    with pytest.raises(IndexError, match="no vertex -1; they run from 0 to 1"):
        graph.path(0, -1)
    with pytest.raises(theta5.InputError, match="two different points"):
        theta5.Graph([(0, 0)]).ratio()


def test_bad_options_name_their_cause() -> None:
    with pytest.raises(theta5.InputError, match="cones"):
        theta5.Graph(POINTS, -1)
    with pytest.raises(theta5.InputError, match="ties must be one of"):
        theta5.Graph(POINTS, ties="both")  # type: ignore[arg-type]
    with pytest.raises(theta5.InputError, match="expected a length"):
        theta5.Graph(POINTS).figure(width="wide")


def is_drawing_of_the_points(dots: np.ndarray) -> bool:
    """A figure's positions are rounded, so each dot need only be nearest to its own point."""
    if dots.shape != POINTS.shape:
        return False
    placed = (dots - dots.mean(axis=0)) * np.ptp(POINTS[:, 0]) / np.ptp(dots[:, 0])
    nearest = cdist(placed + POINTS.mean(axis=0), POINTS).argmin(axis=1)
    return list(nearest) == list(range(len(POINTS)))


def test_a_notebook_gets_a_figure_of_a_small_graph() -> None:
    figure = theta5.Graph(POINTS)._repr_svg_()
    assert figure is not None
    circles = ElementTree.fromstring(figure).findall("{*}circle")
    dots = np.array([[float(dot.attrib["cx"]), -float(dot.attrib["cy"])] for dot in circles])
    # Insets draw some points again, but one panel has them all: moved, scaled, and in order.
    assert sum(is_drawing_of_the_points(dots[i : i + len(POINTS)]) for i in range(len(dots))) == 1
    assert theta5.Graph([(0, 0)])._repr_svg_() is not None
    assert theta5.Graph([(x, 0) for x in range(5001)])._repr_svg_() is None


def test_another_thread_runs_during_a_call() -> None:
    """With a switch interval this long, only a released lock lets the other thread in."""
    graph = theta5.Graph(np.random.default_rng(1).random((20_000, 2)))
    may_run = threading.Event()
    has_run = threading.Event()

    def wait_and_run() -> None:
        may_run.wait()
        has_run.set()

    thread = threading.Thread(target=wait_and_run)
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)
    try:
        thread.start()
        may_run.set()
        assert any(graph.ratio() and has_run.is_set() for _ in range(100))
    finally:
        sys.setswitchinterval(interval)
        thread.join()


def ratio_of(cones: int) -> theta5.Number:
    return theta5.Graph(POINTS, cones).ratio()


@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
def test_a_forked_process_has_threads_of_its_own() -> None:
    here = ratio_of(6)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(ratio_of, (6,)).get(timeout=120) == here
