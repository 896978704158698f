"""z3 decides seeded polynomial claims too, by cylindrical decomposition, and must agree."""

import json
import os
import random
import subprocess
from typing import Any

import pytest
import z3

Term = tuple[str, Any]


def polynomial(rng: random.Random, names: str, degree: int) -> Term:
    """As text, and for z3."""
    text, value = "0", z3.RealVal(0)
    for _ in range(degree + 2):
        factors = rng.choices(names, k=rng.randint(0, degree))
        coefficient = rng.randint(-4, 4)
        text += " + " + "*".join([f"({coefficient})", *factors])
        value += z3.Product(z3.RealVal(coefficient), *map(z3.Real, factors))
    return text, value


def nearly_tight(rng: random.Random, names: str) -> Term:
    """A square times a factor, which touches zero wherever the square does, and then a nudge."""
    base, root = polynomial(rng, names, 3 if len(names) == 1 else 1)
    text, factor = polynomial(rng, names, 1)
    nudge = rng.choice([0, 0, 1, -1])
    # As a difference, so that its factors do not give it away.
    written = f"({base})^2*(({text}) + 9) - ({base})^2 + {nudge}/10^30"
    return written, root * root * (factor + 8) + z3.Q(nudge, 10**30)


def verdict(claim: str) -> dict[str, Any]:
    done = subprocess.run(
        [os.environ["THETA5"], "eval", claim, "--json"], capture_output=True, check=False
    )
    answer: dict[str, Any] = json.loads(done.stdout)
    return answer


@pytest.mark.parametrize(("names", "count"), [("x", 120), ("xy", 40)])
def test_z3_agrees(names: str, count: int) -> None:
    rng = random.Random(count)
    truths = []
    for _ in range(count):
        is_tight = rng.random() < 0.7
        text, value = nearly_tight(rng, names) if is_tight else polynomial(rng, names, 4)
        sign, holds = rng.choice([(">=", value >= 0), (">", value > 0)])
        is_closed = rng.random() < 0.7
        claim = f"for {', '.join(names)} in [-1, 1{']' if is_closed else ')'}: {text} {sign} 0"

        solver = z3.SolverFor("QF_NRA")
        for x in map(z3.Real, names):
            solver.add(x >= -1, x <= 1 if is_closed else x < 1)
        solver.add(z3.Not(holds))
        expected = {"unsat": "true", "sat": "false"}[str(solver.check())]
        truths.append(verdict(claim)["truth"])
        # Only one variable is promised a decision.
        assert truths[-1] == expected or (truths[-1] == "undecided" and names == "xy"), claim

    assert min(truths.count("true"), truths.count("false")) > count / 8
    assert truths.count("undecided") <= count / 10
