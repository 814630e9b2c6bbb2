"""Sizes the heating of a field hospital. The names in `__all__` are the public interface."""

from .files import FilePath
from .problems import InputError
from .project.model import Project
from .project.storage import load, save
from .sizing.design import Design
from .sizing.solve import size
from .version import VERSION as __version__

__all__ = ["Design", "InputError", "Project", "__version__", "load", "save", "size", "write_report"]


def write_report(
    design: Design | Project,
    path: FilePath,
    language: str = "en",
    units: str = "si",
    paper: str = "a4",
    weather: FilePath | None = None,
) -> Design:
    """Write the PDF report. A project is sized first. A failure leaves any older file whole.

    With `weather`, an EPW file, the season is run hour by hour. Returns the design as it was
    reported, with the findings of warm-up, outage and season.
    """
    from .files import write_atomically
    from .readers.weather import read_weather
    from .report.pdf import ReportOptions, typeset
    from .sizing.timeline import timeline

    options = ReportOptions.checked(language, units, paper)
    sized = size(design) if isinstance(design, Project) else design
    runs = timeline(sized, None if weather is None else read_weather(weather))
    write_atomically(path, typeset(sized, runs, options))
    return sized.with_findings(runs.findings)
