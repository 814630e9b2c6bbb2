"""How well simulated curves give back their rate: python tests/benchmarks/cooling_accuracy.py"""

import numpy as np

from hospital_heat.physics.regular_regime import Unfit, regular_regime

RATE = 5e-4
RUNS = 100
# θ against x = m·t.
SHAPES = {
    "one exponential": lambda x: 50 * np.exp(-x),
    "slow start": lambda x: 60 * np.exp(-x) - 12 * np.exp(-6 * x),
    "fast start": lambda x: 45 * np.exp(-x) + 15 * np.exp(-6 * x),
    "filled, held, shut off": lambda x: np.minimum(500 * x, 50 * np.exp(-np.maximum(x - 1, 0))),
    "probe pulled out": lambda x: 50 * np.exp(-x - 30 * np.maximum(x - 1.5, 0)),
}
# Step in seconds, noise and resolution in kelvin.
LOGGERS = ((2, 0.05, 0.0625), (10, 0.2, 0.1), (60, 0.2, 0.5), (10, 0.5, 0.5))

print("curve, step s, noise K: error % (mean, 95th percentile, worst), interval holds %, refused")
for name, shape in SHAPES.items():
    for step, noise, resolution in LOGGERS:
        random = np.random.default_rng(1)
        time_s = np.arange(0.0, 4 / RATE, step)
        errors, held = [], []
        for _ in range(RUNS):
            noisy = shape(RATE * time_s) + random.normal(0, noise, len(time_s))
            fit = regular_regime(
                time_s, np.round(noisy / resolution) * resolution, ambient_error_k=0
            )
            if not isinstance(fit, Unfit):
                errors.append(100 * (fit.rate_per_s / RATE - 1))
                held.append(abs(fit.rate_per_s - RATE) <= fit.uncertainty_per_s)
        sizes = np.abs(errors)
        print(
            f"{name:23}{step:3}{noise:5}: {np.mean(errors):+6.2f}{np.quantile(sizes, 0.95):6.2f}"
            f"{sizes.max():6.2f}{100 * np.mean(held):5.0f}{RUNS - len(errors):4}"
        )
