"""Work is counted in sizings and not in seconds, so that the answer is always the same."""

from ...progress import Progress

USUAL_HEATERS = 20


class Budget:
    """It tells of the progress too, through `parts` stages of equal length."""

    def __init__(self, progress: Progress, parts: int) -> None:
        self.progress, self.parts = progress, parts
        self.part, self.used, self.allowed = -1, 0.0, 1.0

    def begin(self, allowed: float) -> None:
        """The next stage, with the work of so many usual tents."""
        self.part, self.used, self.allowed = self.part + 1, 0.0, max(1.0, allowed)

    def tick(self, heaters: int) -> None:
        self.used += (2 + heaters / USUAL_HEATERS) / 3
        self.progress.part(self.part, self.parts)(min(1.0, self.used / self.allowed))

    def spent(self) -> bool:
        return self.used >= self.allowed
