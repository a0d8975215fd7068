"""A page that holds a few related views, and shows one at a time."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial

from PySide6.QtWidgets import QHBoxLayout, QVBoxLayout, QWidget

from propwright_app.state.binding import LocalBinding
from propwright_app.ui.widgets.fields import Choice
from propwright_app.ui.widgets.form import Form
from propwright_app.ui.widgets.layout import Pages, fill
from propwright_app.ui.widgets.result_view import ResultView
from propwright_app.ui.workbench import Workbench

CHOICE_DIGITS = 27  # the width of the list of views
_FIRST_CLAIM = 100  # its stretch: it takes its width before the other controls share the rest


@dataclass(frozen=True)
class _Chosen:
    view: str


class GroupedPage(QWidget):
    """Each view is built when it is first chosen. The list stands among the view's own controls, to save a row."""

    def __init__(self, workbench: Workbench, builds: Mapping[str, Callable[[], QWidget]]) -> None:
        super().__init__()
        self.titles = list(builds)
        self._chosen = LocalBinding(workbench, _Chosen(self.titles[0]))
        self._views: dict[str, QWidget] = {}
        self._lists: dict[str, Form] = {}
        self._pages = Pages({title: partial(self._with_list, title, build) for title, build in builds.items()})
        self._pages.tabBar().hide()
        self._chosen.changed.connect(self._follow)
        fill(QVBoxLayout(self), self._pages)

    def show_view(self, title: str = "") -> QWidget:
        """Bring a view to the front, and return it; without a title, the one that is there."""
        self._chosen.set(_Chosen(title or self._chosen.get().view))
        return self._views[self._pages.current_title]

    def _with_list(self, title: str, build: Callable[[], QWidget]) -> QWidget:
        view = self._views[title] = build()
        choice = Choice("view", "View", "What this page shows", {each: each for each in self.titles}, labelled=False)
        form = self._lists[title] = Form(self._chosen, [choice])
        form.setMaximumWidth(self.fontMetrics().horizontalAdvance("0" * CHOICE_DIGITS) - 12)
        page: QWidget
        if isinstance(view, ResultView):
            page, controls = view, view.controls
        else:
            page, controls = QWidget(), QHBoxLayout()
            controls.setContentsMargins(6, 3, 6, 3)
            fill(QVBoxLayout(page), view, spacing=0).insertLayout(0, controls)
        if not controls.count():
            controls.addStretch(1)
        controls.insertWidget(0, form, _FIRST_CLAIM)
        return page

    def _follow(self) -> None:
        typing = any(form.editors["view"].hasFocus() for form in self._lists.values())
        title = self._chosen.get().view
        self._pages.show_page(title)
        if typing:
            self._lists[title].reveal("view")
