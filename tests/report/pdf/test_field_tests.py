import io

import pytest
from pypdf import PdfReader
from rigs import cooling_test, design_with, law_test, lens, module_test, vessel_test, without

from hospital_heat import size
from hospital_heat.calibration.outcome import evaluate
from hospital_heat.project.editing import data_of, edit
from hospital_heat.project.model import parse
from hospital_heat.report.pdf.document import ReportOptions, report_bytes


def words_of(design):
    pdf = PdfReader(io.BytesIO(report_bytes(design, ReportOptions())))
    return " ".join(" ".join(page.extract_text() for page in pdf.pages).split())


def between(words, first, last):
    return words.partition(first)[2].partition(last)[0]


@pytest.fixture(scope="module")
def calibrated():
    x, y = lens(4.6, 3.2)[0].T.tolist()
    cast = {"kind": "cast", "outline_x_mm": x, "outline_y_mm": y}
    panel = cooling_test(1.28) | {"file": "panel 3.csv"}
    design = design_with(panel, module_test(220), cast, law_test(0.26, 0.25), vessel_test(150))
    # The cast would change the panel that the cooling test was made on, so it gets its own type.
    data = data_of(design.project)
    data["heaters"]["moulded"] = {}
    data["modules"][0]["heaters"].append({"type": "moulded", "count": 1})
    for table, name in zip(data["tests"], ("panel", None, "moulded", "panel", None), strict=True):
        table |= {"heater": name} if name else {}
    design = size(parse(data))
    offers = [evaluate(design, test).offer for test in design.project.tests[:4]]
    design = size(parse(edit(data, [change for offer in offers for change in offer.changes])))
    return design, words_of(design)


@pytest.mark.parametrize(
    ("first", "last", "on_its_chart"),
    [
        ("1. Heater cooling test", "2. Module test", "Excess θ, K"),
        ("2. Module test", "3. Channel cast", "Power, kW"),
        ("3. Channel cast", "4. Correlation fit", "Fitted lens"),
        ("4. Correlation fit", "5. Wall-to-liquid test", "Published correlation"),
    ],
)
def test_an_applied_value_stands_with_its_chart(calibrated, first, last, on_its_chart):
    section = between(calibrated[1], first, last)
    assert "The design uses this value." in section and on_its_chart in section


def test_the_inputs_mark_applied_values_as_measured(calibrated):
    design, words = calibrated
    roughness = design.project.heaters["panel"].measured_roughness_factor
    loss = design.project.modules[0].measured_loss_factor
    for expected in (
        f"Measured roughness factor {roughness:g} measured",
        f"Measured loss factor {loss:g} measured",
        "mm² measured",
        "Measured correlation, gap behind Factor C 0.26",
    ):
        assert expected in words


def test_both_methods_and_the_source_of_the_readings_are_printed(calibrated):
    words = calibrated[1]
    panel = between(words, "1. Heater cooling test", "2. Module test")
    for expected in ("panel 3.csv", "Cooling rate m", "ψ, logged", "α, steady method", "Radiation"):
        assert expected in panel
    assert "This changes nothing in the design" in between(words, "5. Wall-to-liquid", "Inputs")


def test_what_is_unused_doubted_simulated_or_refused_says_so():
    name = "<b>A & B</b> $x$"
    words = words_of(
        design_with(
            without(module_test(220), "power_w") | {"name": name, "simulated": True},
            cooling_test(1.28) | {"end_min": 0.6},
            {"kind": "cast"},
        )
    )
    for expected in (
        f"1. {name} (Module test)",
        "The design does not use this value",
        "The readings are simulated",
        "assumed heat capacities",
        "No result. The curve is rising",
        "No result. Enter the cast's area",
    ):
        assert expected in words
