import io

from pypdf import PdfReader

from hospital_heat import size
from hospital_heat.project.catalogue import AIR_HEATERS
from hospital_heat.project.editing import data_of, edit
from hospital_heat.project.model import parse
from hospital_heat.project.provenance import written_by
from hospital_heat.project.storage import example
from hospital_heat.report.pdf.document import ReportOptions, report_bytes
from hospital_heat.sizing.locking import locked


def inputs_of(project):
    """The signer's text with *stars* round what is bold."""
    pieces = []

    def note(words, _cm, _tm, font, _size):
        if words := " ".join(words.split()):
            pieces.append(f"*{words}*" if "Bold" in font["/BaseFont"] else words)

    content = report_bytes(size(project), ReportOptions(part="calculation"))
    for page in PdfReader(io.BytesIO(content)).pages:
        page.extract_text(visitor_text=note)
    return " ".join(pieces)


def test_bold_is_for_what_was_entered_and_not_for_defaults_lookups_or_the_lock():
    words = inputs_of(locked(size(example("ward"))))
    for expected in (
        "Wind *4 m/s*",
        "Length *1.65 m*",
        "Emissivity 0.92 assumed",
        "Outdoor temperature -20.8 °C looked up",
        "Working units 1 as built",
    ):
        assert expected in words


def test_what_all_modules_share_is_given_once():
    data = data_of(example("ward"))
    other = data["modules"][0] | {"name": "Longer", "length_m": 8}
    words = inputs_of(parse(edit(data, [(("modules", 1), other)])))
    for expected in ("Ridge height *2.9 m*", "Length *7 m* *8 m*", "Resistance: *0.5 m²·K/W*"):
        assert words.count(expected) == 1


def test_a_changed_lookup_or_catalogue_entry_counts_as_entered():
    entry = dict(AIR_HEATERS[0].values)
    changes = [
        (("climate", "altitude_m"), 400),
        (("heaters", "taken"), entry),
        (("heaters", "changed"), entry | {"output_w": 1900}),
    ]
    project = parse(edit(data_of(example("ward")), changes))
    assert written_by(project, project.climate, "altitude_m") == ""
    assert written_by(project, project.climate, "base_altitude_m") == "looked up"
    assert written_by(project, project.heaters["taken"], "output_w") == "catalogue"
    assert written_by(project, project.heaters["changed"], "output_w") == ""


def test_what_the_migration_typed_in_is_known_after_saving():
    old = parse({"modules": [{"air_changes_per_h": 3.5}]})
    for project in (old, parse(data_of(old))):
        (module,) = project.modules
        assert written_by(project, module, "piping") == "as in the older file"
        assert written_by(project, module.heaters[0], "series") == "as in the older file"
        assert written_by(project, module, "air_changes_per_h") == ""
    new = parse({"format": 2, "modules": [{"piping": "manifold"}]})
    assert written_by(new, new.modules[0], "piping") == ""
