"""Arithmetic that takes one case as a float, or many cases as an array.

numpy would serve both, but on a single case it is some twenty times slower than plain floats.
"""

import math
from typing import Any, TypeAlias

import numpy as np

Values: TypeAlias = Any
"""A float, or an array with one entry a case."""

_MANY = np.ndarray


def maximum(one: Values, other: Values) -> Values:
    if type(one) is _MANY or type(other) is _MANY:
        return np.maximum(one, other)
    return other if one < other else one


def minimum(one: Values, other: Values) -> Values:
    if type(one) is _MANY or type(other) is _MANY:
        return np.minimum(one, other)
    return other if one > other else one


def where(condition: Values, then: Values, otherwise: Values) -> Values:
    """
    >>> where(False, 1.0, 2.0), where(np.array([True, False]), 1.0, 2.0).tolist()
    (2.0, [1.0, 2.0])
    """
    if type(condition) is _MANY:
        return np.where(condition, then, otherwise)
    return then if condition else otherwise


def worst(values: Values) -> float:
    """The largest over the cases."""
    return float(values.max() if type(values) is _MANY else values)


def cbrt(values: Values) -> Values:
    return np.cbrt(values) if type(values) is _MANY else math.cbrt(values)


def exp(values: Values) -> Values:
    return np.exp(values) if type(values) is _MANY else math.exp(values)


def log(values: Values) -> Values:
    return np.log(values) if type(values) is _MANY else math.log(values)


def tanh(values: Values) -> Values:
    return np.tanh(values) if type(values) is _MANY else math.tanh(values)
