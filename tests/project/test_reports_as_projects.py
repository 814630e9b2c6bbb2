import pytest
from pypdf import PdfWriter

from hospital_heat import InputError, load, write_report
from hospital_heat.cli import main
from hospital_heat.project.storage import ATTACHMENT, example


@pytest.fixture(scope="module")
def report(tmp_path_factory):
    path = tmp_path_factory.mktemp("report") / "ward.PDF"
    write_report(example("ward"), path)
    return path


def test_a_report_loads_as_its_project_under_any_name(report, tmp_path):
    (renamed := tmp_path / "download").write_bytes(report.read_bytes())
    assert load(report) == load(renamed) == example("ward")


def test_commands_take_a_report_and_never_write_over_it(report, capsys):
    before = report.read_bytes()
    assert main(["size", str(report)]) == 0 and "Ward tent" in capsys.readouterr().out
    assert main(["report", str(report), "-o", str(report)]) == 2
    assert report.read_bytes() == before


@pytest.mark.parametrize("reason", ["no project", "encrypted", "larger than", "damaged"])
def test_another_pdf_is_refused_with_its_reason(reason, report, tmp_path, capfd):
    writer, path = PdfWriter(), tmp_path / "other.pdf"
    writer.add_blank_page(100, 100)
    if reason == "encrypted":
        writer.encrypt("secret")
    if reason == "larger than":
        writer.add_attachment(ATTACHMENT, b"#" * 5_000_001)
    writer.write(path)
    if reason == "damaged":
        path.write_bytes(report.read_bytes()[:20_000])
    with pytest.raises(InputError, match=reason):
        load(path)
    assert capfd.readouterr().err == ""
