"""The main window: the condition and the steps, over the editor, the 3D view, the plots and the verdicts."""

from collections.abc import Sequence
from functools import partial
from importlib.metadata import version
from importlib.resources import files
from pathlib import Path

from PySide6.QtCore import QByteArray, QSignalBlocker, QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QGuiApplication, QIcon
from PySide6.QtWidgets import QMainWindow, QMenuBar, QMessageBox, QSizePolicy, QWidget

from propwright.project.record import Project
from propwright_app.features import FEATURES
from propwright_app.ui.feature import Feature, criteria_of
from propwright_app.ui.scene.pane import ScenePane
from propwright_app.ui.scene.view import ShapeView
from propwright_app.ui.tasks import HOME_TASK, START, Place, Task
from propwright_app.ui.theme import THEMES, apply_theme
from propwright_app.ui.widgets.dialogs import message_box
from propwright_app.ui.widgets.layout import column, row
from propwright_app.ui.workbench import Workbench
from propwright_app.window.editor_pane import EditorPane
from propwright_app.window.faults import FaultReporter
from propwright_app.window.manual import HOME_PAGE, TUTORIALS, Manual
from propwright_app.window.menus import Menus
from propwright_app.window.notice_list import NoticeButton, Notices
from propwright_app.window.parts import Parts
from propwright_app.window.plot_pane import PlotPane
from propwright_app.window.project_files import ProjectFiles
from propwright_app.window.start import StartPanel
from propwright_app.window.status import StatusBar
from propwright_app.window.step_bar import StepBar
from propwright_app.window.units_menu import add_units_menu
from propwright_app.window.verdict_bar import VerdictBar

_SIZE = (1366, 768)
_MAX_LINES = 12  # in a message box; the rest go under its details


class MainWindow(QMainWindow):
    """One project at a time. `folder` holds the user's settings, recovery copies and log."""

    def __init__(self, project: Project, folder: Path, features: Sequence[Feature] = FEATURES) -> None:
        super().__init__()
        self.workbench = workbench = Workbench(self, project, folder)
        self.manual: Manual | None = None
        self._closed = False
        self._apply_theme()
        for feature in features:
            feature.install(workbench)
            workbench.start_action_group()
        workbench.installing = False
        self.files = ProjectFiles(workbench)
        workbench.add_task(Task(START, START, HOME_PAGE, strip=True, view_share=0.5))
        workbench.add_form(START, START, lambda: StartPanel(workbench, self.files))
        self.faults = FaultReporter(workbench, self.files.recovery)
        workbench.start_action_group()
        self.editor, self.plots = workbench.window_parts["editor"](), PlotPane(workbench)
        self.scene_pane, self.forms = ScenePane(workbench), EditorPane(workbench, self.editor)
        workbench.start_action_group()
        self.parts = Parts(workbench, self.forms, self.scene_pane, self.plots)
        self.parts.can_draw = not self.scene_pane.view.problem
        self.steps = StepBar(workbench, self.show_task, self.parts.buttons)
        workbench.start_action_group()
        self.condition = workbench.window_parts["condition"]()
        self.verdicts = VerdictBar(workbench, criteria_of(features), self.go_to)
        parts, terse = (self.plots, self.forms, self.scene_pane), (self.plots.strip, self.scene_pane)
        self.notices = Notices(workbench, parts, terse, self._place_in_view, self.verdicts.notices)
        self.notice_button = NoticeButton(workbench, self.notices, self.go_to)
        self.status = StatusBar(workbench, self.verdicts, self.notice_button, self.scene_pane)
        self._menu_bar = QMenuBar(self)
        self._lay_out()
        self._add_menus()
        self._connect()
        self._restore_layout()
        self._show_title()
        self.verdicts.start()

    def begin(self, file: str | None = None) -> None:
        """Open the file that was asked for, or else the last project. With neither, offer ways to begin."""
        if not (self.files.open(file) if file is not None else self.files.reopen()):
            self.show_task(START)

    def go_to(self, place: Place) -> None:
        """Show a verdict's evidence, or a notice's cause."""
        if place.form:
            self.show_panel(place.task, place.form)
        else:
            self.show_tab(place.task, place.page)

    def menuBar(self) -> QMenuBar:
        """The menus share their row with the condition."""
        return self._menu_bar

    def show_task(self, title: str, page: str = "") -> None:
        """Go to a task, with its forms and its pages."""
        workbench, task = self.workbench, self.workbench.tasks[title]
        self.steps.mark(task)
        workbench.candidate.want(task.step == "Size")
        with QSignalBlocker(self.plots):  # the forms may still be another task's
            self.plots.show_task(task, page)
        if title != workbench.task:
            workbench.task = title
            self.forms.show_task(task)
            self.parts.show_task(task)
            workbench.task_changed.emit(title)

    def show_tab(self, task: str, page: str = "") -> QWidget:
        """Go to a task and one of its pages, and return the page. A page whose title is its own needs no task."""
        if task not in self.workbench.tasks:
            shelves = self.workbench.pages
            task, page = next(title for title in self.workbench.tasks if task in shelves[title].builds()), task
        if self.parts.filling != "plots":
            self.parts.fill_with("")
        self.show_task(task, page)
        return self.plots.tabs.show_page(page)  # the form in front may have brought a page of its own

    def show_panel(self, task: str, form: str = "") -> QWidget:
        """Go to a task and one of its forms, by default the first, and return the form."""
        if self.parts.filling != "editor":
            self.parts.fill_with("")
        self.show_task(task)
        return self.forms.show_form(form)

    def show_help(self) -> None:
        """Open the manual at the page for the task in view, or for the editor if that has the focus."""
        focus = self.focusWidget()
        in_editor = focus is not None and self.editor.isAncestorOf(focus)
        self.show_manual(self.workbench.tasks[HOME_TASK if in_editor else self.workbench.task].help_page)

    def show_manual(self, page: str = HOME_PAGE) -> None:
        """Open the manual."""
        self.manual = self.manual or Manual(self)
        self.manual.show_page(page)

    def reset_layout(self) -> None:
        """Give the parts their first sizes."""
        self.parts.reset()
        self.editor.reset_layout()

    def shut_down(self) -> None:
        """Stop every thread and release the 3D views. Unsaved work is given up."""
        if self._closed:
            return
        self._closed = True
        workbench = self.workbench
        workbench.scene.play(False)
        workbench.closing.emit()
        workbench.solver.close()
        for view in self.findChildren(ShapeView):
            view.shut_down()
        self.files.recovery.close()

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self._closed:
            if not self.files.may_leave():
                event.ignore()
                return
            self._save_layout()
            self.hide()
            self.shut_down()
        event.accept()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        path = next(Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile())
        QTimer.singleShot(0, self, lambda: self.files.open(path))  # a prompt must not hold up the program it came from

    def _lay_out(self) -> None:
        self._menu_bar.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Fixed)
        top = row(self._menu_bar, self.condition, spacing=0)
        top.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.setCentralWidget(column(top, self.steps, self.parts, self.status, spacing=0))
        self.setAcceptDrops(True)
        QGuiApplication.setWindowIcon(QIcon(str(files("propwright_resources") / "icons" / "propwright.png")))
        self.scene_pane.view.reserve()

    def _add_menus(self) -> None:
        workbench, action = self.workbench, self.workbench.action
        menus = self.menus = Menus(self.menuBar(), workbench)
        self.files.fill_menu(menus["File"])
        menus.add_undo()
        menus.add_registered()
        menus["File"].addSeparator()
        menus.add("File", action("&Quit", self.close, "Ctrl+Q"))
        menus["View"].addSeparator()
        add_units_menu(self, menus, workbench)
        menus.add_choice("View/Theme", THEMES, workbench.settings.value("theme", "system"), self._choose_theme)
        menus["Go"].addSeparator()
        menus.add("Go", action("Next page", partial(self.plots.turn_page, 1), "Ctrl+]"))
        menus.add("Go", action("Previous page", partial(self.plots.turn_page, -1), "Ctrl+["))
        menus.add("View", action("Reset the layout", self.reset_layout))
        menus.add("Help", action("Help on this part", self.show_help, "F1"))
        menus.add("Help", action("Manual", self.show_manual))
        for page, title in TUTORIALS.items():
            menus.add("Help/Tutorials", action(title, partial(self.show_manual, page)))
        menus.add("Help", action("About Propwright", self._show_about))

    def _connect(self) -> None:
        workbench = self.workbench
        workbench.tab_requested.connect(self.show_tab)
        workbench.panel_requested.connect(self.show_panel)
        self.plots.page_turned.connect(self.forms.follow_page)
        workbench.warned.connect(self._show_warning)
        workbench.document.changed.connect(self._show_title)
        workbench.document.saved.connect(self._show_title)
        workbench.solutions.curves.changed.connect(self._load_3d)
        workbench.document.opened.connect(self._leave_start)
        workbench.warnings_changed.connect(self.status.refresh)
        QGuiApplication.styleHints().colorSchemeChanged.connect(self._apply_theme)
        QTimer.singleShot(5000, self, self.scene_pane.view.load)

    def _place_in_view(self) -> Place:
        task = self.workbench.task
        return Place(task, self.plots.tabs.current_title if self.workbench.pages[task].sources else "")

    def _leave_start(self) -> None:
        if self.workbench.task == START:
            self.show_task("Vessel" if self.workbench.project.vessel else HOME_TASK)

    def _load_3d(self) -> None:
        """The curves come first."""
        if self.workbench.solutions.curves.state != "solving":
            self.scene_pane.view.load()

    def _restore_layout(self) -> None:
        settings = self.workbench.settings
        self.resize(*_SIZE)
        self.parts.resize(*_SIZE)
        self.parts.restore()
        self.editor.reset_layout()
        if isinstance(geometry := settings.value("layout/window"), QByteArray):
            self.restoreGeometry(geometry)
        if isinstance(state := settings.value("layout/editor"), QByteArray):
            self.editor.splitter.restoreState(state)
        # The validation and the report take long, so they start only when asked for.
        task = str(settings.value("layout/task"))
        self.show_task(task if task in self.workbench.tasks and task not in ("Validation", "Deliver") else HOME_TASK)

    def _save_layout(self) -> None:
        settings = self.workbench.settings
        settings.setValue("layout/window", self.saveGeometry())
        settings.setValue("layout/task", self.workbench.task)
        settings.setValue("layout/editor", self.editor.splitter.saveState())
        settings.sync()

    def _choose_theme(self, theme: str) -> None:
        self.workbench.settings.setValue("theme", theme)
        self._apply_theme()

    def _apply_theme(self) -> None:
        apply_theme(str(self.workbench.settings.value("theme", "system")))

    def _show_title(self) -> None:
        document = self.workbench.document
        name = self.workbench.units.title(document.project.name) + (f" ({document.path.name})" if document.path else "")
        self.setWindowTitle(f"{name.replace('[*]', '')}[*] – Propwright")
        self.setWindowModified(document.modified)

    def _show_warning(self, title: str, lines: list[str]) -> None:
        box = message_box(self, title, "\n\n".join(lines[:_MAX_LINES]), QMessageBox.Icon.Warning)
        if len(lines) > _MAX_LINES:
            box.setDetailedText("\n".join(lines))
        box.open()

    def _show_about(self) -> None:
        text = (
            f"Propwright {version('propwright')}\n\nA workbench for marine propeller designers, under the MIT licence."
        )
        message_box(self, "About Propwright", text, QMessageBox.Icon.Information).open()
