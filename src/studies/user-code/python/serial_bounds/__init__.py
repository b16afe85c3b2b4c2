"""The functions of serial-bounds, in snake case. Its own engine answers them.

A system is a dict such as
{"demandRate": 1, "leadTimes": [1, 1, 1], "holdingCosts": [1, 2, 10], "fillRate": 0.9}.
Results are dicts with the keys of the JSON output. Options are keywords, as in max_total_stock=6.
"""

from __future__ import annotations

import sys
from collections.abc import Iterable, Mapping
from typing import Any, cast

from ._chance import call_seed
from ._engine import InputError, ask

__all__ = [
    "DemandLaw",
    "InputError",
    "Result",
    "System",
    "call_seed",
    "candidates",
    "certify",
    "corrected_bound",
    "evaluate",
    "fit_demand",
    "frontier",
    "implied_backorder_cost",
    "lead_time_demand",
    "marginal_bound",
    "mixed_policy",
    "optimize",
    "optimize_backorders",
    "original_bound",
    "simulate",
    "solve",
]

System = Mapping[str, Any]
Result = dict[str, Any]


def _camel(name: str) -> str:
    first, *rest = name.split("_")
    return first + "".join(word.title() for word in rest)


def _options(given: Mapping[str, Any]) -> Result:
    return {_camel(name): value for name, value in given.items() if value is not None}


def solve(system: System, **options: Any) -> Result:
    """All the bounds and policies."""
    return cast(Result, ask("solve", system, _options(options)))


def evaluate(system: System, local: Iterable[float]) -> Result:
    """The figures of a policy, from its local levels, upstream first."""
    return cast(Result, ask("evaluate", system, local))


def optimize(system: System, **options: Any) -> Result:
    """The optimum, or the best policy within max_total_stock."""
    return cast(Result, ask("optimize", system, _options(options)))


def original_bound(system: System) -> float:
    """The bound of 2001, which may be infinite."""
    return cast(float, ask("originalBound", system))


def corrected_bound(system: System, **options: Any) -> Result:
    """The erratum's bound. Its value is only a lower value unless it is proven."""
    return cast(Result, ask("correctedBound", system, _options(options)))


def candidates(system: System, **options: Any) -> Result:
    """The erratum's candidate policies, and whether the list is complete."""
    return cast(Result, ask("candidates", system, _options(options)))


def marginal_bound(system: System) -> int:
    """Our bound on both policies of the optimal mix, for Poisson demand without batches."""
    return cast(int, ask("marginalBound", system))


def mixed_policy(system: System, **options: Any) -> Result:
    """The cheapest mix of two policies."""
    return cast(Result, ask("mixedPolicy", system, _options(options)))


def frontier(system: System, **options: Any) -> list[Result]:
    """The policies on the lower convex hull. Write from_ for the option from."""
    return cast(list[Result], ask("frontier", system, _options(options)))


def certify(system: System, **options: Any) -> Result:
    """A proof of whether a bound fails."""
    return cast(Result, ask("certify", system, _options(options)))


def optimize_backorders(system: System, cost: float) -> Result:
    """The optimum under a backorder cost."""
    return cast(Result, ask("optimizeBackorders", system, cost))


def implied_backorder_cost(system: System) -> float:
    """The least backorder cost whose optimum meets the target."""
    return float(ask("impliedBackorderCost", system))


def fit_demand(mean: float, variance_to_mean: float) -> Result:
    """The demandRate and orderSizes of such demand."""
    return cast(Result, ask("fitDemand", mean, variance_to_mean))


def simulate(system: System, policy: Iterable[Any], **options: Any) -> Result:
    """Simulated figures, with 95% intervals."""
    return cast(Result, ask("simulate", system, policy, _options(options)))


class DemandLaw:
    """The law of the demand during some lead times."""

    def __init__(self, *arguments: object) -> None:
        self._arguments = arguments
        moments = ask("leadTimeDemand", *arguments)
        self.mean: float = moments["mean"]
        self.variance: float = moments["variance"]

    def _at(self, function: str, given: Any, kind: type) -> Any:
        """A number gives a number, a list a list, and an array an array."""
        if getattr(given, "ndim", 0) > 0:
            numpy = sys.modules["numpy"]
            flat = self._at(function, numpy.ravel(given).tolist(), kind)
            return numpy.array(flat, dtype=kind).reshape(given.shape)
        found = ask("leadTimeDemand", *self._arguments, then=(function, given))
        # Only the quantile at 1 can be infinite.
        values = [
            one if one == float("inf") else kind(one)
            for one in (found if isinstance(found, list) else [found])
        ]
        return values if isinstance(found, list) else values[0]

    def pmf(self, units: Any) -> Any:
        return self._at("pmf", units, float)

    def cdf(self, units: Any) -> Any:
        return self._at("cdf", units, float)

    def quantile(self, chance: Any) -> Any:
        return self._at("quantile", chance, int)


def lead_time_demand(system: System, first: int = 1, last: int | None = None) -> DemandLaw:
    """The law of demand over the lead times of those stages, which count from 1 upstream."""
    return DemandLaw(dict(system), first, *([] if last is None else [last]))
