"""Follows a tutorial through the real widgets. What is typed and pasted comes from its page."""

import re

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox, QDialog, QLineEdit, QPushButton, QSlider

from propwright_app.ui.widgets.form import Form
from propwright_app.window.manual import find_page


class Reader:
    """Follows a tutorial, finding fields and buttons by the labels in view."""

    def __init__(self, window, qtbot, page):
        self.window, self.qtbot = window, qtbot
        text = find_page(page).read_text(encoding="utf-8")
        tables = re.findall(r"(?:^ *\|.*\n)+", text, re.MULTILINE)
        self.entries = [re.findall(r"\| ([^|]+) \| `(.+)` \|", table) for table in tables]

    def in_view(self, kind):
        """An open dialog's widgets, or else the task's form's before the others."""
        dialogs = [dialog for dialog in self.window.findChildren(QDialog) if dialog.isVisible()]
        parts = dialogs or (self.window.forms, self.window)
        return [widget for part in parts for widget in part.findChildren(kind) if widget.isVisible()]

    def enter(self, label, value=None):
        form, editor = next(
            (form, editor)
            for form in self.in_view(Form)
            for editor in form.editors.values()
            if editor.isVisible() and editor.accessibleName() == label
        )
        if isinstance(editor, QLineEdit):
            editor.selectAll()
            self.qtbot.keyClicks(editor, value)
            editor.editingFinished.emit()
        elif isinstance(editor, QComboBox):
            editor.setCurrentIndex(editor.findText(value, Qt.MatchFlag.MatchStartsWith))
        elif isinstance(editor, QSlider):
            form.enter(next(path for path, each in form.editors.items() if each is editor), float(value))
        else:
            editor.click()
        assert not form.errors

    def enter_table(self):
        for label, value in self.entries.pop(0):
            self.enter(label, value)

    def press(self, text):
        next(button for button in self.in_view(QPushButton) if text in (button.text(), button.accessibleName())).click()
