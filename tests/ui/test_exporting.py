def test_a_script_that_cannot_be_printed_is_warned_of_before_export(user, tmp_path):
    user.session.edit([(("climate", "place"), "病房")])
    user.settle()
    user.will_choose_file(tmp_path / "welds.pdf")
    told = user.will_answer("mend")
    user.window.exporting.report_part("workshop")
    assert "climate.place" in told[0] and "病 (U+75C5)" in told[0]
    assert user.settle() and not (tmp_path / "welds.pdf").exists()
    user.will_answer("export")
    user.window.exporting.report_part("workshop")
    user.until((tmp_path / "welds.pdf").exists)
