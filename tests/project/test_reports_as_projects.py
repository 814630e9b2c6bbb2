import hashlib
import itertools

import pytest
from pypdf import PdfWriter
from pypdf.generic import ByteStringObject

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


def test_a_changed_digit_in_a_reports_project_is_noticed(report, tmp_path):
    writer, bad = PdfWriter(clone_from=report), tmp_path / "bad.pdf"
    (file,) = writer.attachment_list
    writer.write(bad)
    assert load(bad) == example("ward")
    stream = file.pdf_object["/EF"]["/F"].get_object()
    stream.set_data(file.content.replace(b"_c = -20.8", b"_c = -10.8"))
    writer.write(bad)
    with pytest.raises(InputError, match="damaged"):
        load(bad)


@pytest.mark.parametrize("start", [b"\xfe\xff", b"\xff\xfe", b"\x00", b"("])
def test_a_checksum_that_looks_like_text_still_matches(start, tmp_path):
    texts = (b"[[modules]] # %d" % number for number in itertools.count())
    text = next(each for each in texts if hashlib.md5(each).digest().startswith(start))
    writer = PdfWriter()
    writer.add_attachment(ATTACHMENT, text).checksum = ByteStringObject(hashlib.md5(text).digest())
    writer.write(tmp_path / "sound.pdf")
    assert len(load(tmp_path / "sound.pdf").modules) == 1


def test_a_search_through_a_ruined_pdf_is_given_up(tmp_path):
    path = tmp_path / "ruined.pdf"
    path.write_bytes(b"%PDF-1.4\n" + b"trailer <</A (" * 60_000 + b"\nstartxref\n3\n%%EOF")
    with pytest.raises(InputError, match="damaged"):
        load(path)
