"""The stock as JSON."""

from typing import Any

from ...sizing.design import Design
from ...sizing.stock import stock_of


def stock_json(design: Design) -> list[dict[str, Any]]:
    """Each type's modules come most critical first."""
    stock = stock_of(design)
    return [
        line._asdict()
        | {
            "short": line.short,
            "modules": [
                {
                    "module": share.module.index,
                    "name": share.module.name,
                    "share": share.of(line.type)[0],
                    "need": share.of(line.type)[1],
                    "air_c": share.air_c,
                }
                for share in stock.shares
                if share.of(line.type)[1]
            ],
        }
        for line in stock.lines
    ]
