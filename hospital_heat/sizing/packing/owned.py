"""What the user owns of each line, and the prices that they entered."""

from dataclasses import replace

from ...project.kinds import choice_key
from ...project.model import Project
from .items import Item


class OwnedKit:
    """Allocates the stock line by line, so that no piece is counted twice."""

    def __init__(self, project: Project) -> None:
        entries = {choice_key(entry.code): entry for entry in project.resources.items}
        self._prices = {code: e.price for code, e in entries.items() if e.price is not None}
        self._left = {code: e.have for code, e in entries.items() if e.have}
        self._heaters = {name: float(h.stock or 0) for name, h in project.heaters.items()}

    def allot(self, item: Item) -> Item:
        left = self._heaters if item.heater_type else self._left
        have = 0.0
        for key in (item.heater_type,) if item.heater_type else (item.code, item.family):
            if taken := min(left.get(key, 0.0), item.quantity - have):
                left[key] -= taken
                have += taken
        price = self._prices.get(item.code, self._prices.get(item.family)) if self._prices else None
        return item if not have and price is None else replace(item, have=have, price=price)
