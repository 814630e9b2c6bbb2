"""The manual in a window. It reads the pages that came with the program, and nothing else."""

import re
from collections.abc import Iterator
from importlib import resources
from pathlib import Path

from PySide6.QtCore import QPointF, QRectF, QSize, Qt, QUrl
from PySide6.QtGui import (
    QColor,
    QFont,
    QImage,
    QKeySequence,
    QPainter,
    QPen,
    QShortcut,
    QTextBlock,
    QTextCharFormat,
    QTextCursor,
    QTextFormat,
    QTextFrameFormat,
    QTextTable,
)
from PySide6.QtWidgets import QDialog, QLineEdit, QTextBrowser, QWidget

from hospital_heat.language import _

from ..widgets.controls import button, column, label, named, row

FOLDER = Path(str(resources.files("hospital_heat.docs"))).resolve()
FIRST_PAGE = "guide.md"
_MARGIN = 20
_RULE = QColor(128, 128, 128, 140)  # shows on a light page and on a dark one


def anchor_of(heading: str) -> str:
    """The name by which Markdown links point at a heading."""
    return re.sub(r"[^\w\- ]", "", heading.strip().lower()).replace(" ", "-")


def _enlarge(heading: QTextBlock) -> None:
    """Qt sets code in a heading at the size of plain text."""
    look, whole = QTextCharFormat(), QTextCursor(heading)
    look.setFontWeight(QFont.Weight.Bold)
    steps = 4 - heading.blockFormat().headingLevel()
    look.setProperty(QTextFormat.Property.FontSizeAdjustment, steps)
    whole.movePosition(QTextCursor.MoveOperation.EndOfBlock, QTextCursor.MoveMode.KeepAnchor)
    whole.mergeCharFormat(look)


class Pages(QTextBrowser):
    def __init__(self, folder: Path) -> None:
        super().__init__(openLinks=False)
        self.folder, self.page = folder, folder / FIRST_PAGE
        font = self.font()
        font.setPointSizeF(font.pointSizeF() + 1)
        self.setFont(font)

    def file_at(self, link: QUrl) -> Path | None:
        """None unless the link leads to a file of the manual."""
        if not link.isRelative() or link.host():
            return None
        file = (self.page.parent / link.path()).resolve() if link.path() else self.page
        return file if file.is_relative_to(self.folder) and file.is_file() else None

    def loadResource(self, _kind: int, name: QUrl | str) -> QImage:
        image, ratio = QImage(str(self.file_at(QUrl(name)) or "")), self.devicePixelRatioF()
        room = self.maximumViewportSize().width() - 3 * _MARGIN
        if image.width() > room > 0:
            image = image.scaledToWidth(
                round(room * ratio), Qt.TransformationMode.SmoothTransformation
            )
            image.setDevicePixelRatio(ratio)
        return image if image.isNull() else self._framed(image)

    def _framed(self, image: QImage) -> QImage:
        """Or a screenshot would pass for controls of this window."""
        image = image.convertToFormat(QImage.Format.Format_ARGB32)
        with QPainter(image) as painter:
            painter.setPen(QPen(_RULE, 2))
            painter.drawRect(QRectF(QPointF(), image.deviceIndependentSize()))
        return image

    def show_page(self, file: Path, anchor: str = "") -> None:
        self.page = file
        self.document().clear()  # forgets the pictures, which are scaled to the window
        self.setMarkdown(file.read_text("utf-8"))
        self._typeset()
        for block in self._blocks():
            if block.blockFormat().headingLevel() and anchor_of(block.text()) == anchor:
                top = self.document().documentLayout().blockBoundingRect(block).top()
                self.setTextCursor(QTextCursor(block))
                self.verticalScrollBar().setValue(round(top))
                break

    def _blocks(self) -> Iterator[QTextBlock]:
        block = self.document().begin()
        while block.isValid():
            yield block
            block = block.next()

    def _typeset(self) -> None:
        """Qt's Markdown ignores style sheets, and sets headings and tables tight."""
        document = self.document()
        document.setDocumentMargin(_MARGIN)
        cursor = QTextCursor(document)
        cursor.beginEditBlock()
        for block in self._blocks():
            look = block.blockFormat()
            if look.headingLevel():
                look.setTopMargin(22)
                look.setBottomMargin(8)
                _enlarge(block)
            elif look.hasProperty(QTextFormat.Property.BlockCodeLanguage):
                look.setBackground(self.palette().alternateBase())
                look.setNonBreakableLines(False)
            QTextCursor(block).setBlockFormat(look)
        for frame in document.rootFrame().childFrames():
            if isinstance(frame, QTextTable):
                grid = frame.format()
                grid.setCellPadding(5)
                grid.setBorderCollapse(True)
                grid.setBorder(1)
                grid.setBorderStyle(QTextFrameFormat.BorderStyle.BorderStyle_Solid)
                grid.setBorderBrush(_RULE)
                grid.setTopMargin(8)
                grid.setBottomMargin(8)
                frame.setFormat(grid)
        cursor.endEditBlock()
        document.size()  # lays the whole page out, so that it can be scrolled at once


class GuideWindow(QDialog):
    def __init__(self, parent: QWidget, folder: Path = FOLDER) -> None:
        super().__init__(parent, Qt.WindowType.Window)
        self.setWindowTitle(_("User guide"))
        self._trail: list[tuple[Path, int]] = []
        self.pages = named(Pages(folder), "guide-pages", _("User guide"))
        self.pages.anchorClicked.connect(self.follow)
        self.back = button(_("Back"), self.go_back, "back")
        self.back.setEnabled(False)
        home = button(_("First page"), self.go_home, "home")
        self.search = named(QLineEdit(), "search", _("Find on this page"))
        self.search.setPlaceholderText(_("Find on this page"))
        self.search.setMinimumWidth(260)
        self.search.returnPressed.connect(self.find_next)
        self.note = named(label(role="muted"), "note")
        self.note.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        for each in (self.back, home):
            each.setAutoDefault(False)  # Enter belongs to the search
        QShortcut(QKeySequence.StandardKey.Find, self).activated.connect(self.search.setFocus)
        QShortcut(QKeySequence.StandardKey.Back, self).activated.connect(self.back.click)
        body = column(row(self.back, home, None, self.search), self.pages, self.note)
        body.setContentsMargins(8, 8, 8, 4)
        self.setLayout(body)
        self.resize(self.screen().availableSize().boundedTo(QSize(940, 700)))
        self.show()  # pictures are scaled to the width that this settles
        self.pages.setFocus()
        self.pages.show_page(self.pages.page)

    def follow(self, link: QUrl) -> None:
        file = self.pages.file_at(link)
        if file and file.suffix == ".md":
            self._go(file, link.fragment())
        else:
            words = _("This link leads outside the guide: {address}")
            self.note.setText(words.format(address=link.toString()))

    def go_home(self) -> None:
        self._go(self.pages.folder / FIRST_PAGE)

    def _go(self, file: Path, anchor: str = "") -> None:
        self._trail.append((self.pages.page, self.pages.verticalScrollBar().value()))
        self.back.setEnabled(True)
        self.note.clear()
        self.pages.show_page(file, anchor)

    def go_back(self) -> None:
        file, position = self._trail.pop()
        self.back.setEnabled(bool(self._trail))
        self.note.clear()
        self.pages.show_page(file)
        self.pages.verticalScrollBar().setValue(position)

    def find_next(self) -> None:
        document, words = self.pages.document(), self.search.text()
        found = document.find(words, self.pages.textCursor())
        if found.isNull():
            found = document.find(words)
        if not found.isNull():
            self.pages.setTextCursor(found)
        self.note.setText(_("Not found on this page.") if found.isNull() else "")
