"""python scripts/build_sobol.py: stores the Sobol points that most projects need."""

from pathlib import Path

import numpy as np

from hospital_heat.sizing.nights import SAMPLES
from hospital_heat.sizing.sobol import BLOCK, generated_row

KINDS_OF_ROOM = 16

if __name__ == "__main__":
    rows = [generated_row(SAMPLES, dimension) for dimension in range(KINDS_OF_ROOM * BLOCK)]
    np.save(Path(__file__).parent.parent / "resources" / "sobol.npy", np.array(rows, "<u4"))
