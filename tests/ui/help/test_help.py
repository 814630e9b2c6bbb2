import re
from pathlib import Path

import pytest
from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QAction, QImage, QTextDocument
from PySide6.QtWidgets import QLabel, QMainWindow, QScrollArea

from hospital_heat.language import LANGUAGES, Locale, speaking
from hospital_heat.ui.app import application
from hospital_heat.ui.help.about import AboutWindow
from hospital_heat.ui.help.guide import FOLDER, GuideWindow, anchor_of
from hospital_heat.ui.help.licences import libraries, licences
from hospital_heat.ui.help.menu import add_help_menu
from hospital_heat.ui.help.quick_start import STEPS, QuickStartWindow
from hospital_heat.version import VERSION

ROOT = Path(__file__).parents[3]
FILLER = "words\n\n" * 200
IMAGE = QTextDocument.ResourceType.ImageResource.value


@pytest.fixture
def window(qtbot):
    window = QMainWindow()
    add_help_menu(window, window.menuBar())
    qtbot.addWidget(window)
    with qtbot.waitActive(window):
        window.show()
    return window


@pytest.fixture
def guide(window, tmp_path):
    folder = tmp_path / "Посібник #1"
    (folder / "images").mkdir(parents=True)
    first = f"# Start\n\n[Fuel](fuel.md#how-much-fuel)\n\n![Plan](images/plan.png)\n\n{FILLER}"
    (folder / "guide.md").write_text(first, "utf-8")
    (folder / "fuel.md").write_text(f"# Паливо\n\n{FILLER}## How much `fuel`?\n\n{FILLER}", "utf-8")
    (tmp_path / "outside.md").write_text("# Outside")
    picture = QImage(3000, 1500, QImage.Format.Format_RGB32)
    picture.fill(0)
    picture.save(str(folder / "images" / "plan.png"))
    picture.save(str(tmp_path / "outside.png"))
    return GuideWindow(window, folder)


def top_line(guide):
    return guide.pages.cursorForPosition(guide.pages.rect().topLeft()).block().text()


def test_f1_opens_the_real_guide_once(window, qtbot):
    qtbot.keyClick(window, Qt.Key.Key_F1)
    window.findChild(QAction, "guide").trigger()
    (guide,) = window.findChildren(GuideWindow)
    title = (ROOT / "docs" / "guide.md").read_text("utf-8").splitlines()[0]
    assert guide.isVisible()
    assert guide.pages.toPlainText().splitlines()[0] == title.removeprefix("# ")


def test_a_link_goes_to_its_heading_and_back_returns_to_the_same_place(guide, qtbot):
    qtbot.keyClick(guide.pages, Qt.Key.Key_Tab)
    guide.pages.verticalScrollBar().setValue(900)
    qtbot.keyClick(guide.pages, Qt.Key.Key_Return)
    assert top_line(guide) == "How much fuel?"
    guide.back.click()
    assert guide.pages.toPlainText().startswith("Start")
    assert guide.pages.verticalScrollBar().value() == 900
    assert not guide.back.isEnabled()


@pytest.mark.parametrize("link", ["https://example.org/guide.md", "../outside.md", "missing.md"])
def test_a_link_out_of_the_guide_is_shown_and_not_followed(guide, link):
    guide.pages.anchorClicked.emit(QUrl(link))
    assert link in guide.note.text()
    assert guide.pages.toPlainText().startswith("Start")


def test_pictures_fit_the_page_and_come_from_the_guide_alone(guide):
    assert 500 < guide.pages.loadResource(IMAGE, "images/plan.png").width() < guide.width()
    assert guide.pages.horizontalScrollBar().maximum() == 0
    assert guide.pages.loadResource(IMAGE, "../outside.png").isNull()


def test_search_wraps_round_and_says_when_there_is_nothing(guide, qtbot):
    qtbot.keyClicks(guide.search, "fuel")
    for _ in range(2):
        qtbot.keyClick(guide.search, Qt.Key.Key_Return)
        assert (guide.pages.textCursor().selectedText(), guide.note.text()) == ("Fuel", "")
    qtbot.keyClicks(guide.search, "s")
    qtbot.keyClick(guide.search, Qt.Key.Key_Return)
    assert guide.note.text() == "Not found on this page."


@pytest.mark.parametrize("page", sorted(FOLDER.rglob("*.md")), ids=lambda page: page.name)
def test_every_link_in_the_manual_leads_somewhere(page):
    for link in re.findall(r"\]\((?!https?:)([^) ]+)\)", page.read_text("utf-8")):
        name, _, anchor = link.partition("#")
        target = page.parent / name if name else page
        assert target.exists(), link
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.MULTILINE)
            assert anchor in map(anchor_of, headings), link


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_quick_start_is_one_page_in_the_windows_language(window, qtbot, language):
    with speaking(Locale(language)):
        window.findChild(QAction, "quick-start").trigger()
    page = window.findChild(QuickStartWindow)
    qtbot.waitExposed(page)
    shown = {label.text() for label in page.findChildren(QLabel)}
    english = {text for step in STEPS for text in step}
    assert len(shown) > len(english)
    assert shown & english == (english if language == "en" else set())
    assert page.findChild(QScrollArea).verticalScrollBar().maximum() == 0


def test_about_shows_the_version_the_credits_and_the_chosen_licence(window):
    window.findChild(QAction, "about").trigger()
    about = window.findChild(AboutWindow)
    words = " ".join(label.text() for label in about.findChildren(QLabel))
    for expected in (VERSION, "climate.onebuilding.org", "DejaVu", "LGPL"):
        assert expected in words
    for title, expected in (
        ("Fonts", "Bitstream"),
        ("Fonts", "Noto Sans Arabic"),
        ("LGPL", "LESSER"),
        ("numpy", "NumPy Dev"),
    ):
        about.titles.setCurrentItem(about.titles.findItems(title, Qt.MatchFlag.MatchStartsWith)[0])
        assert expected in about.text.toPlainText()


def test_every_library_is_pinned_and_has_its_licence():
    def plain(name):
        return name.lower().replace("_", "-")

    pinned = re.findall(r"^(\S+)==", (ROOT / "requirements.txt").read_text(), re.MULTILINE)
    assert {plain(each.name) for each in libraries()} == set(map(plain, pinned))
    for title, text in licences().items():
        assert len(text) > 500 or text.startswith("LGPL-3.0"), title


def test_the_program_has_its_icon(qapp):
    assert application().windowIcon().pixmap(32).toImage().pixelColor(16, 16).alpha() == 255
