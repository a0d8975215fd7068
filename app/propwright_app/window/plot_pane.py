"""The window's plots part: the task's pages, and the strip of values beneath them."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QSizePolicy, QStackedWidget, QVBoxLayout, QWidget

from propwright.base.errors import InputError
from propwright_app.ui.plots.view import ChartView
from propwright_app.ui.tasks import HOME_TASK, Task
from propwright_app.ui.widgets.layout import Pages, fill
from propwright_app.ui.workbench import Workbench


class PlotPane(QWidget):
    """One row of tabs, which changes with the task. A task with no pages of its own shows the blade's curves."""

    page_turned = Signal(str)

    def __init__(self, workbench: Workbench) -> None:
        super().__init__()
        self._workbench = workbench
        self._pages: dict[str, Pages] = {}
        self._stack = QStackedWidget()
        self._stack.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self._stack.setMinimumSize(320, 160)
        self.strip = workbench.window_parts["strip"]()
        fill(QVBoxLayout(self), self._stack, self.strip, spacing=0).setStretch(0, 1)
        self._wants_strip = False
        workbench.candidate.changed.connect(self._show_strip)
        workbench.add_action("File/Export", "Plot as a picture…", lambda: self.front_chart().ask_to_save_picture())
        workbench.add_action("File/Export", "Plot's data…", lambda: self.front_chart().ask_to_save_data())

    @property
    def tabs(self) -> Pages:
        """The present task's pages."""
        pages = self._stack.currentWidget()
        assert isinstance(pages, Pages)
        return pages

    def show_task(self, task: Task, page: str = "") -> None:
        """Show a task's pages, with `page` in front, or else the one that it was left on."""
        title = task.title if self._workbench.pages[task.title].sources else HOME_TASK
        if title not in self._pages:
            self._pages[title] = Pages(self._workbench.pages[title].builds())
            self._pages[title].tabBar().setAccessibleName("Pages")
            self._pages[title].currentChanged.connect(lambda _: self.page_turned.emit(self._pages[title].current_title))
        pages = self._pages[title]
        if page:
            pages.setCurrentIndex(pages.titles.index(page))
        if self._stack.indexOf(pages) < 0:
            self._stack.addWidget(pages)
        self._stack.setCurrentWidget(pages)
        self._wants_strip = task.strip
        self._show_strip()

    def turn_page(self, by: int) -> None:
        """Go to the next page, or with -1 to the one before."""
        self.tabs.setCurrentIndex((self.tabs.currentIndex() + by) % self.tabs.count())

    def front_chart(self) -> ChartView:
        """The chart last clicked, or else the first in view."""
        charts = [chart for chart in self.tabs.findChildren(ChartView) if chart.isVisible()]
        if not charts:
            raise InputError("", "No plot is in view.")
        return next((chart for chart in charts if chart.hasFocus()), charts[0])

    def _show_strip(self) -> None:
        self.strip.setVisible(self._wants_strip and not self._workbench.candidate.refusal)
