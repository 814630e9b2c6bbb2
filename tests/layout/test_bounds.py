import random

from hospital_heat.layout.bounds import BoundsIndex


def test_the_index_finds_what_trying_each_finds():
    pick = random.Random(1)

    def bounds():  # on a coarse grid, so that many only touch
        return *sorted(pick.choices(range(12), k=2)), *sorted(pick.choices(range(12), k=2))

    for count in (0, 1, 70):
        boxes = [bounds() for _ in range(count)]
        index = BoundsIndex(range(count), boxes)
        for west, east, south, north in (bounds() for _ in range(100)):
            assert sorted(index.overlapping(west, east, south, north)) == [
                at
                for at, (left, right, low, high) in enumerate(boxes)
                if left < east and west < right and low < north and south < high
            ]
