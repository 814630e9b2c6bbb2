"""A Monte Carlo ray trace of the panels in a gable tent or a box. It shares no code with ours."""

import numpy as np

LAYOUTS = {
    "walls": [{"count": 20}],
    "free rows": [{"mount": "free", "count": 15}],
    "all three": [{"count": 9}, {"mount": "free", "count": 5}, {"mount": "floor", "count": 4}],
}
INWARD = {"front": (0, 1), "back": (0, -1), "right": (1, 1), "left": (1, -1)}


def plates_of(module):
    """Each upright or flat panel as (group, low corner, high corner, normal's axis, its signs)."""
    size, plates = module.module.footprint, []
    for index, group in enumerate(module.heaters):
        for p in group.positions:
            low, high = [p.box.left, p.box.bottom, p.bottom_m], [p.box.right, p.box.top, p.top_m]
            if p.surface != "floor":
                axis, sign = INWARD[p.surface]
                low[1 - axis], high[1 - axis] = p.box.left, p.box.right
                low[axis] = high[axis] = 0 if sign > 0 else size[axis]
                signs = (sign,)
            elif group.group.mount == "floor":
                axis, signs = 2, (1,)
            else:
                axis, signs = int(not p.turned), (1, -1)
                low[axis] = high[axis] = (low[axis] + high[axis]) / 2
            plates.append((index, np.array(low), np.array(high), axis, signs))
    return plates


def traced_share(plates, group, rays=4000):
    """Of the rays that leave the group's faces, those that end on any panel."""
    random, shares = np.random.default_rng(1), []
    for _, low, high, axis, signs in (plate for plate in plates if plate[0] == group):
        for sign in signs:
            start = random.uniform(low, high, (rays, 3))
            # The normal plus a random unit vector is distributed by the cosine law.
            way = random.normal(size=(rays, 3))
            way /= np.linalg.norm(way, axis=1, keepdims=True)
            way[:, axis] += sign
            hit = np.zeros(rays, dtype=bool)
            for _, near, far, normal, _ in plates:
                distance = (near[normal] - start[:, normal]) / way[:, normal]
                end = start + distance[:, None] * way
                hit |= (distance > 1e-9) & ((end > near - 1e-9) & (end < far + 1e-9)).all(axis=1)
            shares.append(hit.mean())
    return float(np.mean(shares))
