"""From a project or a design to a PDF on the disk."""

from ...files import FilePath, check_output, write_atomically
from ...project.model import Project
from ...readers.weather.hourly import read_weather
from ...size_project import size
from ...sizing.design import Design
from ...studies.cache import Studies
from .document import ReportOptions, typeset


def write_report(
    design: Design | Project,
    path: FilePath,
    language: str = "en",
    units: str = "si",
    paper: str = "a4",
    weather: FilePath | None = None,
    part: str | None = None,
) -> Design:
    """Write the PDF report. A project is sized first. A failure leaves any older file whole.

    With `weather`, an EPW file, the season is run hour by hour. `part` writes one part alone:
    signer, logistician, crew, workshop, card or calculation; or "short", the short report. Returns
    the design as it was reported, with the findings of warm-up, outage and season.
    """
    options = ReportOptions.checked(language, units, paper, part)
    check_output(path, ".pdf", [weather])
    sized = size(design) if isinstance(design, Project) else design
    studies = Studies.of(sized, None if weather is None else read_weather(weather))
    write_atomically(path, typeset(studies, options))
    return studies.reported()
