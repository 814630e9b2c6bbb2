"""The kinds of value that a field can hold. Each checks a value and says what it allows."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from ..language import Joined, Message
from ..units import DEGREE, PLAIN, Unit


class NotAllowed(ValueError):
    """Raised by a kind; the field adds the value and what is allowed."""


@dataclass(frozen=True)
class Number:
    unit: Unit
    low: float
    high: float
    whole: bool = False

    def check(self, value: object) -> float:
        if isinstance(value, bool) or not isinstance(value, int | float):
            raise NotAllowed
        if not self.low <= value <= self.high or (self.whole and value != math.floor(value)):
            raise NotAllowed
        return int(value) if self.whole else float(value)

    def allowed(self) -> Message:
        low, high = self.unit.bare(self.low, 6), self.unit(self.high, 6)
        if self.whole:
            return Message("a whole number from {low} to {high}", low=low, high=high)
        return Message("a number from {low} to {high}", low=low, high=high)


class Share(Number):
    """A fraction in the file, and a percentage in the window and the report."""

    def __init__(self, low: float, high: float) -> None:
        super().__init__(PLAIN, low, high)

    def allowed(self) -> Message:
        return Message("{numbers}, where 0.5 is 50 %", numbers=super().allowed())


class ShareOrFilm(Share):
    """A share, or the word that has the program size a film economizer."""

    word = "film"

    def check(self, value: object) -> Any:
        if isinstance(value, str) and choice_key(value) == self.word:
            return self.word
        return super().check(value)

    def allowed(self) -> Message:
        return Message('{share}; or "{word}"', share=super().allowed(), word=self.word)


def Count(low: int, high: int) -> Number:
    return Number(PLAIN, low, high, whole=True)


def choice_key(text: str) -> str:
    """
    >>> choice_key(" Propylene_Glycol ")
    'propylene-glycol'
    """
    return re.sub(r"[\s_-]+", "-", text.strip().casefold())


@dataclass(frozen=True)
class Choice:
    labels: Mapping[str, str]
    """Each value of the file, with its untranslated label."""

    def check(self, value: object) -> str:
        for option in self.labels:
            if isinstance(value, str) and choice_key(value) == choice_key(option):
                return option
        raise NotAllowed

    def allowed(self) -> Message:
        return Message("one of {options}", options=Joined(tuple(self.labels)))


@dataclass(frozen=True)
class Text:
    longest: int = 200
    shortest: int = 0

    def check(self, value: object) -> str:
        if not isinstance(value, str) or len(value) > self.longest:
            raise NotAllowed
        if len(value.strip()) < self.shortest:
            raise NotAllowed
        return value

    def allowed(self) -> Message:
        return Message("text of {low} to {high} characters", low=self.shortest, high=self.longest)


@dataclass(frozen=True)
class Flag:
    def check(self, value: object) -> bool:
        if not isinstance(value, bool):
            raise NotAllowed
        return value

    def allowed(self) -> Message:
        return Message("true or false")


@dataclass(frozen=True)
class Tilt:
    """One angle from the vertical, or the two ends of a range."""

    def check(self, value: object) -> float | tuple[float, float]:
        angle = Number(DEGREE, 0, 90)
        if not isinstance(value, list | tuple):
            return angle.check(value)
        if len(value) != 2 or angle.check(value[0]) > angle.check(value[1]):
            raise NotAllowed
        return float(value[0]), float(value[1])

    def allowed(self) -> Message:
        return Message("an angle from 0 to 90°, or a rising range such as [0, 90]")


@dataclass(frozen=True)
class Pairs:
    """A curve as rows of two numbers, the first of which rises."""

    first: Number
    second: Number

    def check(self, value: object) -> tuple[tuple[float, float], ...]:
        if not isinstance(value, list | tuple) or len(value) == 1:
            raise NotAllowed
        rows: list[tuple[float, float]] = []
        for row in value:
            if not isinstance(row, list | tuple) or len(row) != 2:
                raise NotAllowed
            rows.append((self.first.check(row[0]), self.second.check(row[1])))
            if len(rows) > 1 and rows[-1][0] <= rows[-2][0]:
                raise NotAllowed
        return tuple(rows)

    def allowed(self) -> Message:
        return Message(
            "two or more pairs in rising order, each of {first} and {second}",
            first=self.first.allowed(),
            second=self.second.allowed(),
        )


@dataclass(frozen=True)
class Series:
    """A list of values, such as readings. Forms do not show it."""

    each: Number | Text
    longest: int

    def check(self, value: object) -> tuple[float | str, ...]:
        if not isinstance(value, list | tuple) or len(value) > self.longest:
            raise NotAllowed
        return tuple(self.each.check(item) for item in value)

    def allowed(self) -> Message:
        return Message(
            "a list of at most {count} values, each {each}",
            count=self.longest,
            each=self.each.allowed(),
        )


Kind = Number | Choice | Text | Flag | Tilt | Pairs | Series
