"""Two columns of numbers out of a table, such as x and y."""

import re

import numpy as np

from ...language import Message
from ...physics.straight_line import Floats
from ...problems import InputError
from ..ambiguity import choose
from .cells import numbers_in
from .table import Column, Table


def number_columns(table: Table) -> list[Column]:
    """The columns of numbers, less any that only numbers the rows."""
    columns = [column for column in table.columns if column.kind == "number"]
    if len(columns) > 2 and columns[0].is_counter:
        del columns[0]
    if len(columns) < 2:
        raise InputError(Message("Two columns of numbers are needed."))
    return columns


def find_column(
    columns: list[Column], pattern: re.Pattern[str], wanted: str | None, option: str, symbol: str
) -> Column:
    """The column that the user chose, or else the one whose heading fits."""
    if wanted is None:
        columns = [column for column in columns if pattern.search(column.heading)] or columns
    question = Message("Which column holds {symbol}?", symbol=symbol)
    return columns[choose([column.name for column in columns], wanted, option, question)]


def read_pairs(
    table: Table, columns: tuple[Column, Column], most: int, notes: list[Message]
) -> tuple[Floats, list[int]]:
    """The pairs and their lines. A note is passed over, but half a pair is refused."""
    pairs, lines = [np.empty((0, 2))], []
    for block in table.blocks(notes):
        cells = [block.columns[column.place] for column in columns]
        values = np.column_stack([numbers_in(each, table.thousands) for each in cells])
        found = np.isfinite(values)
        for row, place in np.argwhere(found[:, ::-1] & ~found).tolist():
            raise InputError(
                Message(
                    'Line {line} has "{value}" for "{name}". Use a number.',
                    line=block.lines[row],
                    value=cells[place][row][:40],
                    name=columns[place].name,
                )
            )
        pairs.append(values[found[:, 0]])
        lines += np.array(block.lines)[found[:, 0]].tolist()
        if len(lines) > most:
            raise too_many_points(most)
    return np.concatenate(pairs), lines


def too_many_points(most: int) -> InputError:
    return InputError(Message("The file has more than the limit of {limit} points.", limit=most))
