"""Arithmetic that takes one case as a float, or many cases as an array.

numpy would serve both, but on a single case it is some twenty times slower than plain floats.
Both paths give what numpy gives: a NaN carries through, and nothing raises.
"""

import math
from collections.abc import Callable
from typing import Any, TypeAlias, cast, overload

import numpy as np
from numpy.typing import NDArray

FloatArray: TypeAlias = NDArray[np.floating[Any]]
Values: TypeAlias = float | FloatArray
"""A float, or an array with one entry a case. Code for one case reads it with `float()`."""
Flags: TypeAlias = bool | NDArray[np.bool_]

_LARGEST_EXPONENT = math.log(np.finfo(float).max)

absolute = cast(Callable[[Values], Values], abs)
"""The built-in, which a type checker cannot follow through a union."""


@overload
def maximum(one: float, other: float) -> float: ...
@overload
def maximum(one: Values, other: Values) -> Values: ...
def maximum(one: Values, other: Values) -> Values:
    if isinstance(one, np.ndarray) or isinstance(other, np.ndarray):
        return np.maximum(one, other)
    return one if one >= other or math.isnan(one) else other


@overload
def minimum(one: float, other: float) -> float: ...
@overload
def minimum(one: Values, other: Values) -> Values: ...
def minimum(one: Values, other: Values) -> Values:
    if isinstance(one, np.ndarray) or isinstance(other, np.ndarray):
        return np.minimum(one, other)
    return one if one <= other or math.isnan(one) else other


def where(condition: Flags, then: Values, otherwise: Values) -> Values:
    """
    >>> where(False, 1.0, 2.0), where(np.array([True, False]), 1.0, 2.0).tolist()
    (2.0, [1.0, 2.0])
    """
    if isinstance(condition, np.ndarray):
        return np.where(condition, then, otherwise)
    return then if condition else otherwise


def largest(values: Values) -> float:
    """Over the cases."""
    return float(values.max() if isinstance(values, np.ndarray) else values)


def cbrt(values: Values) -> Values:
    return np.cbrt(values) if isinstance(values, np.ndarray) else math.cbrt(values)


def exp(values: Values) -> Values:
    if isinstance(values, np.ndarray):
        return np.exp(values)
    return math.inf if values > _LARGEST_EXPONENT else math.exp(values)


def log(values: Values) -> Values:
    if isinstance(values, np.ndarray):
        return np.log(values)
    return math.log(values) if values > 0 else -math.inf if values == 0 else math.nan


def tanh(values: Values) -> Values:
    return np.tanh(values) if isinstance(values, np.ndarray) else math.tanh(values)
