"""The window's left part: the task's forms, with the blade's tables one click away."""

from functools import partial

from PySide6.QtCore import QSignalBlocker
from PySide6.QtWidgets import QCheckBox, QSizePolicy, QStackedWidget, QVBoxLayout, QWidget

from propwright_app.ui.tasks import MORE, START, TABLES, Build, Task
from propwright_app.ui.widgets.form import Form
from propwright_app.ui.widgets.layout import Lazy, SnugTabBar, column, fill, scrolling
from propwright_app.ui.workbench import Workbench
from propwright_app.window.candidate_card import CandidateCard

_MARGIN = 12  # pixels round a form
_BEFORE_A_BLADE = (START, "Vessel", "Size", MORE)  # steps whose forms need no propeller of the project's own


def _lined_up(build: Build) -> QWidget:
    """Build a panel, and give the labels of all its forms one width."""
    panel = build()
    forms, width = panel.findChildren(Form), panel.fontMetrics().horizontalAdvance
    labels = [
        editor.accessibleName()
        for form in forms
        for editor in form.editors.values()
        if not isinstance(editor, QCheckBox)
    ]
    for form in forms:
        form.line_up(max(map(width, labels), default=0), width("MPa"))
    return panel


class EditorPane(QWidget):
    """Each task comes back with the form that it was left on. All tasks share the one editor of the blade.

    While a candidate is in view, its `card` stands in for whatever would show or edit the project's own propeller.
    """

    def __init__(self, workbench: Workbench, editor: QWidget) -> None:
        super().__init__()
        self._workbench, self._editor = workbench, editor
        self.tabs, self._stack = SnugTabBar(drawBase=False, expanding=False), QStackedWidget()
        self.tabs.setAccessibleName("Forms")
        self._editor_area = scrolling(editor)
        self._stack.addWidget(self._editor_area)
        self.card = Lazy(partial(CandidateCard, workbench))
        self._stack.addWidget(self.card)
        workbench.candidate.changed.connect(self._show_front)
        self._forms: dict[str, dict[str, tuple[QWidget, Lazy | None]]] = {}
        self._left_on: dict[str, str] = {}
        self._task = ""
        fill(QVBoxLayout(self), self.tabs, self._stack, spacing=0)
        self.setMinimumWidth(260)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.tabs.currentChanged.connect(lambda index: self.show_form(self.titles[index]))

    @property
    def titles(self) -> list[str]:
        """Those of the present task's forms, with the blade's tables."""
        return list(self._forms[self._task])

    @property
    def current_title(self) -> str:
        """That of the form in front."""
        return self._left_on[self._task]

    def show_task(self, task: Task) -> None:
        """Show a task's forms."""
        if task.title not in self._forms:
            self._add(task)
        self._task = task.title
        with QSignalBlocker(self.tabs):
            while self.tabs.count():
                self.tabs.removeTab(0)
            for title in self.titles:
                self.tabs.addTab(title.replace("&", "&&"))
        self.show_form(self._left_on.get(task.title, self.titles[0]))

    def show_form(self, title: str = "") -> QWidget:
        """Bring a form to the front, by default the task's first own one, and return it."""
        title = title or next((each for each in self.titles if each != TABLES), TABLES)
        _, lazy = self._forms[self._task][title]
        self._left_on[self._task] = title
        with QSignalBlocker(self.tabs):
            self.tabs.setCurrentIndex(self.titles.index(title))
        self._show_front()
        return self._editor if lazy is None else lazy.content

    def follow_page(self, page: str) -> None:
        """Bring the form of a page's own title to the front, unless the blade's tables are there."""
        if self._task in self._left_on and page in self.titles and self.current_title not in (page, TABLES):
            self.show_form(page)

    def _show_front(self) -> None:
        if self._task in self._left_on:
            shown, task = self._workbench.candidate.shown, self._workbench.tasks[self._task]
            whole = shown and task.step not in _BEFORE_A_BLADE and not task.for_candidate
            area = self._forms[self._task][self.current_title][0]
            self._stack.setCurrentWidget(self.card if whole or (shown and self.current_title == TABLES) else area)
            self.tabs.setVisible(len(self.titles) > 1 and not whole)

    def _add(self, task: Task) -> None:
        forms: dict[str, tuple[QWidget, Lazy | None]] = {}
        if task.tables_first:
            forms[TABLES] = self._editor_area, None
        for title, build in self._workbench.forms[task.title].builds().items():
            lazy = Lazy(partial(_lined_up, build))
            forms[title] = scrolling(column(lazy, margin=_MARGIN)), lazy
            self._stack.addWidget(forms[title][0])
        if task.step != START:
            forms[TABLES] = self._editor_area, None
        self._forms[task.title] = forms
