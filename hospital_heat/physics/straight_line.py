"""Least-squares lines, and the power law Nu = C·Raⁿ that is one on logarithms."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]


@dataclass(frozen=True)
class Line:
    slope: float
    intercept: float
    slope_error: float
    """The standard error; infinite for two points."""
    residual: float
    """The standard deviation of the points about the line."""

    def at(self, x: float) -> float:
        return self.intercept + self.slope * x


def fit_line(x: Floats, y: Floats) -> Line:
    """
    >>> fit_line(np.array([0.0, 1, 2]), np.array([1.0, 3, 5]))
    Line(slope=2.0, intercept=1.0, slope_error=0.0, residual=0.0)
    """
    x_mean, y_mean = float(x.mean()), float(y.mean())
    spread = float(((x - x_mean) ** 2).sum())
    if spread == 0:
        return Line(0.0, y_mean, math.inf, math.inf)
    slope = float(((x - x_mean) * (y - y_mean)).sum()) / spread
    squares = float(((y - y_mean - slope * (x - x_mean)) ** 2).sum())
    residual = math.sqrt(squares / (len(x) - 2)) if len(x) > 2 else math.inf
    return Line(slope, y_mean - slope * x_mean, residual / math.sqrt(spread), residual)


def student(degrees_of_freedom: int, confidence: float = 0.95) -> float:
    """Standard errors in half an interval of that confidence."""
    from scipy.special import stdtrit

    return float(stdtrit(degrees_of_freedom, (1 + confidence) / 2))


def block_means(x: Floats, y: Floats, most: int) -> tuple[Floats, Floats]:
    """At most `most` points, each the mean of a run of neighbours."""
    edges = np.linspace(0, len(x), min(most, len(x)) + 1).round().astype(int)
    sizes = np.diff(edges)
    return np.add.reduceat(x, edges[:-1]) / sizes, np.add.reduceat(y, edges[:-1]) / sizes


@dataclass(frozen=True)
class PowerLaw:
    factor: float
    exponent: float
    exponent_uncertainty: float
    """Half the 95 % interval."""
    scatter: float
    """The standard deviation of ln Nu about the law: about the points' relative error."""
    largest_departure: float
    """Of any point from the law, as a share of the law's value."""
    lowest_rayleigh: float
    highest_rayleigh: float
    points: int

    def nusselt(self, rayleigh: Floats) -> Floats:
        return self.factor * rayleigh**self.exponent


def fit_power_law(rayleigh: Floats, nusselt: Floats) -> PowerLaw | None:
    """Nu = C·Raⁿ by least squares on logarithms of positive values.

    None for under three points, or where Ra varies too little to fix the exponent.

    >>> law = fit_power_law(np.array([1e4, 1e6, 1e8]), np.array([2.0, 20, 200]))
    >>> round(law.factor, 9), round(law.exponent, 9)
    (0.02, 0.5)
    """
    if len(rayleigh) < 3 or rayleigh.max() < 1.01 * rayleigh.min():
        return None
    x, y = np.log(rayleigh), np.log(nusselt)
    line = fit_line(x, y)
    if abs(line.intercept) > 100:
        return None
    return PowerLaw(
        factor=math.exp(line.intercept),
        exponent=line.slope,
        exponent_uncertainty=line.slope_error * student(len(x) - 2),
        scatter=line.residual,
        largest_departure=float(np.abs(np.expm1(y - line.intercept - line.slope * x)).max()),
        lowest_rayleigh=float(rayleigh.min()),
        highest_rayleigh=float(rayleigh.max()),
        points=len(x),
    )
