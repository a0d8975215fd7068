"""New, Open, Save, recent files, examples, the prompt for unsaved work, and recovery."""

import time
from collections.abc import Sequence
from contextlib import ExitStack
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QMenu, QMessageBox

from propwright.base.errors import InputError
from propwright.base.notices import Notice
from propwright.files.backups import keeping_backups, unused_name
from propwright.files.project.document import SUFFIX, example, example_names, read_project
from propwright.files.project.opening import is_project, open_source
from propwright.flow.condition import Condition
from propwright.project.edits import with_vessel, without_condition
from propwright.project.record import Project
from propwright.vessel.vessel import BLANK_VESSEL
from propwright_app.state.recovery import Recovery, discard, origin_of
from propwright_app.ui.widgets import dialogs
from propwright_app.ui.widgets.form import Form
from propwright_app.ui.workbench import Workbench

_PROJECTS = f"Propwright projects (*{SUFFIX})"
_MAX_RECENT = 8
_Button = QMessageBox.StandardButton


def _plain_project() -> Project:
    """A Wageningen B4-55 of one metre, near its best efficiency."""
    from propwright.series.blade import series_blade
    from propwright.series.families import SeriesPropeller

    return Project(series_blade(SeriesPropeller("B", 4, 0.55, 1.0), 1.0), Condition(5.0, 7.0))


class ProjectFiles(QObject):
    """Each way of leaving a project first offers to save it."""

    def __init__(self, workbench: Workbench) -> None:
        super().__init__(workbench)
        self._workbench, self._document, self._window = workbench, workbench.document, workbench.window
        self.recovery = Recovery(workbench.document, workbench.folder / "recovery")
        self.recovery.failed.connect(workbench.told)
        workbench.document.opened.connect(self._note_last)
        workbench.document.saved.connect(self._note_last)
        workbench.open_requested.connect(self._open_imported)

    def fill_menu(self, menu: QMenu) -> None:
        """Put the actions at the top of the File menu."""
        action = self._workbench.action
        menu.addAction(action("&New vessel", self.new_vessel, "Ctrl+N"))
        menu.addAction(action("New &blade", self.new_blade, "Ctrl+Shift+N"))
        menu.addAction(action("&Open…", self.ask_to_open, "Ctrl+O"))
        self.recent_menu, self.example_menu = menu.addMenu("Open &recent"), menu.addMenu("Open an &example")
        self.recent_menu.aboutToShow.connect(self._list_recent)
        self.example_menu.aboutToShow.connect(self._list_examples)
        menu.addAction(action("&Save", self.save, "Ctrl+S"))
        menu.addAction(action("Save &as…", self.save_as, "Ctrl+Shift+S"))
        menu.addSeparator()

    def new_vessel(self) -> None:
        """Start on a vessel at full throttle and its best shaft speed. The candidate is in view until one is taken."""
        if self.may_leave():
            plain = _plain_project()
            project = without_condition(with_vessel(plain, BLANK_VESSEL), plain.active_condition.name)
            assert project.sizing is not None
            self._document.open(replace(project, sizing=replace(project.sizing, shaft_rule="best"), provisional=True))
            self._workbench.show_panel("Vessel", "Vessel")

    def new_blade(self) -> None:
        """Start on a plain blade, at the form that designs one."""
        if self.may_leave():
            self._document.open(_plain_project())
            self._workbench.show_panel("Design")

    def reopen(self) -> bool:
        """Open the file or the example that the last run ended on. Says whether there was one, and it still opens."""
        last = str(self._workbench.settings.value("last", ""))
        try:
            if last:
                self._open(last)
        except InputError as error:
            self._workbench.tell(f"The last project could not be reopened: {error}")
            return False
        return bool(last)

    def ask_to_open(self) -> None:
        """Ask for a project, or any file that a panel reads, and open it."""
        filters = [_PROJECTS, *self._workbench.file_filters]
        patterns = dict.fromkeys(word for each in filters for word in each.partition("(")[2].rstrip(")").split())
        if path := dialogs.ask_open_path(
            self._window, "Open", [f"All that can be read ({' '.join(patterns)})", *filters]
        ):
            self.open(path)

    def open(self, source: str | Path) -> bool:
        """Open a file or an example. A bad one is reported, and the present project stays."""
        return self._workbench.attempt("Open", partial(self._open, source))

    def save(self) -> bool:
        """Save to the project's file, or ask for one. Says whether it was saved."""
        return self._save_to(self._document.path) if self._document.path else self.save_as()

    def save_as(self) -> bool:
        """Ask for a file and save to it."""
        title = self._workbench.units.title(self._document.project.name)
        name = self._document.path.name if self._document.path else title + SUFFIX
        path = dialogs.ask_save_path(self._window, "Save as", [_PROJECTS], name)
        return path is not None and self._save_to(path)

    def may_leave(self) -> bool:
        """Whether the project is saved, or the user lets it go."""
        self._commit_typing()
        if not self._document.modified:
            return True
        answer = dialogs.ask_about_unsaved(self._window, self._workbench.units.title(self._document.project.name))
        return self.save() if answer == _Button.Save else answer == _Button.Discard

    def recent(self) -> list[str]:
        """The files last opened or saved, the latest first."""
        stored = self._workbench.settings.value("recent")
        return [str(name) for name in stored] if isinstance(stored, list) else [str(stored)] if stored else []

    def offer_recovery(self) -> None:
        """If a session crashed with unsaved work, offer the newest copy. Others wait for the next start."""
        for copy in self.recovery.orphans()[:1]:
            when = time.strftime("%d %B at %H:%M", time.localtime(copy.stat().st_mtime))
            origin = origin_of(copy)
            name, changed = origin.path.name if origin.path else "a project", origin.changed_since
            text = f"Propwright did not close properly. Unsaved work on {name} was kept on {when}."
            if changed:
                text += " That file has been changed since, so the recovered work will get a name of its own."
            box = dialogs.message_box(self._window, "Recover", text, QMessageBox.Icon.Question)
            recover = box.addButton(
                "Recover, and keep both" if changed else "Recover", QMessageBox.ButtonRole.AcceptRole
            )
            recover.clicked.connect(partial(self._try_to_recover, copy))
            box.addButton("Discard", QMessageBox.ButtonRole.DestructiveRole).clicked.connect(
                lambda _=False, copy=copy: discard(copy)
            )
            box.addButton("Later", QMessageBox.ButtonRole.RejectRole)
            box.setDefaultButton(recover)
            box.open()

    def _try_to_recover(self, copy: Path, checked: bool = False) -> None:
        def recover() -> None:
            project = read_project(copy)
            if self.may_leave():
                origin = origin_of(copy)
                path = unused_name(origin.path, "recovered") if origin.path and origin.changed_since else origin.path
                self._document.open(project, path, modified=True, file_version=origin.file_version)
                if self.recovery.write().result():
                    discard(copy)

        self._workbench.attempt("Recover", recover)

    def _open(self, source: str | Path) -> None:
        is_example = isinstance(source, str) and source in example_names()
        path = Path(source).absolute()
        own = is_example or is_project(path)
        if not own and any(opener(path) for opener in self._workbench.file_openers):
            return
        opened = open_source(source if is_example else path)
        if not own:
            self._open_imported(opened.project, opened.warnings)
        elif self.may_leave():
            # Read again, since the prompt may have saved to this very file.
            self._document.open(opened.project if is_example else read_project(path), None if is_example else path)
            if is_example:
                self._workbench.settings.setValue("last", source)
            else:
                self._remember(path)

    def _open_imported(self, project: Project, warnings: Sequence[Notice]) -> None:
        if self.may_leave():
            self._document.open(project, modified=True)
            self._workbench.warn("Opened, with warnings", warnings)

    def _save_to(self, path: Path) -> bool:
        self._commit_typing()
        contested = path == self._document.path and self._document.origin.changed_since
        if contested:
            other = unused_name(path, "copy")
            answer = dialogs.ask_about_changed_file(self._window, path.name, other.name)
            if answer == "cancel":
                return False
            path = other if answer == "keep both" else path
        with ExitStack() as stack:
            backups = stack.enter_context(keeping_backups()) if contested else []
            # A file never holds the blade that only stands in for a candidate.
            instead = self._workbench.in_view if self._document.project.provisional else None
            saved = self._workbench.attempt("Save", partial(self._document.save, path, instead))
        if saved:
            self._remember(path)
            self._workbench.tell(" ".join([f"Saved {path}.", *backups]))
        return saved

    def _commit_typing(self) -> None:
        if typist := self._window.focusWidget():
            typist.clearFocus()  # ends the edit of a table's cell
        for form in self._window.findChildren(Form):
            form.commit()

    def _note_last(self) -> None:
        path = self._document.path
        self._workbench.settings.setValue("last", str(path.absolute()) if path else "")

    def _remember(self, path: Path) -> None:
        names = dict.fromkeys([str(path.absolute()), *self.recent()])
        self._workbench.settings.setValue("recent", list(names)[:_MAX_RECENT])

    def _list_recent(self) -> None:
        self.recent_menu.clear()
        for name in self.recent():
            self.recent_menu.addAction(name.replace("&", "&&"), partial(self.open, Path(name)))
        if self.recent_menu.isEmpty():
            self.recent_menu.addAction("None yet").setEnabled(False)

    def _list_examples(self) -> None:
        if self.example_menu.isEmpty():
            for name in example_names():
                self.example_menu.addAction(example(name).name.replace("&", "&&"), partial(self.open, name))
