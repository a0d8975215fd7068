"""Starting the window, or saying why there can be none."""

import os
import signal
import sys
import threading
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any

from propwright.base.errors import InputError
from propwright.files.project.document import example, example_names
from propwright.files.project.opening import open_source
from propwright_app.ui.feature import Feature
from propwright_app.window.memory import collect_in_this_thread

if TYPE_CHECKING:
    from propwright_app.window.application import Application

_FIRST_EXAMPLE = "dtmb4119"
_SWITCH_INTERVAL = 0.0005  # s; at Python's own 5 ms, each call into Qt could wait that long for the solver thread


def launch(file: str | None, features: Sequence[Feature]) -> int:
    """Run the window on a file, the last project or the first example, and return the exit status."""
    if file is not None and file not in example_names() and not os.path.exists(file):
        raise InputError(file, "there is no such command, file or example (see 'propwright --help')")
    if not _has_display():
        return _print_instead("there is no display", file)
    try:
        application = make_application(file)
        from PySide6.QtCore import Qt

        from propwright_app.window.main_window import MainWindow
    except ImportError as error:
        return _print_instead(f"Qt cannot be loaded ({error})", file)

    window = MainWindow(example(_FIRST_EXAMPLE), _user_folder(), features)
    sys.excepthook = window.faults.report
    threading.excepthook = lambda fault: window.faults.report(fault.exc_type, fault.exc_value or fault.exc_type(), None)
    application.file_requested.connect(window.files.open, Qt.ConnectionType.QueuedConnection)
    signal.signal(signal.SIGINT, lambda *_: window.close())
    window.begin(file)
    if not window.workbench.settings.contains("layout/window"):
        window.setWindowState(Qt.WindowState.WindowMaximized)
    window.show()
    window.files.offer_recovery()
    collect_in_this_thread(application)
    try:
        return application.exec()
    finally:
        sys.excepthook = sys.__excepthook__
        window.workbench.solver.close()


def make_application(file: str | None = None) -> "Application":
    """The Qt application, set up for the window."""
    from PySide6.QtCore import Qt, QtMsgType, qInstallMessageHandler
    from PySide6.QtWidgets import QApplication

    from propwright_app.ui.scene.opengl import set_surface_format
    from propwright_app.window.application import Application

    def on_message(kind: QtMsgType, context: Any, message: str) -> None:
        print(message, file=sys.stderr)  # noqa: T201
        if kind == QtMsgType.QtFatalMsg:  # Qt would abort the process next
            status = _print_instead("the display cannot be opened", file)
            sys.stdout.flush()
            os._exit(status)

    sys.setswitchinterval(_SWITCH_INTERVAL)
    set_surface_format()
    QApplication.setAttribute(Qt.ApplicationAttribute.AA_ShareOpenGLContexts)
    previous = qInstallMessageHandler(on_message)
    application = Application(sys.argv[:1])
    qInstallMessageHandler(previous)
    application.setApplicationName("propwright")
    application.setDesktopFileName("propwright")
    return application


def _has_display() -> bool:
    names = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    return sys.platform in ("win32", "darwin") or any(os.environ.get(name) for name in names)


def _user_folder() -> Path:
    from PySide6.QtCore import QStandardPaths

    folder = Path(QStandardPaths.writableLocation(QStandardPaths.StandardLocation.AppLocalDataLocation))
    with suppress(OSError):
        folder.mkdir(parents=True, exist_ok=True)
    return folder


def _print_instead(reason: str, file: str | None) -> int:
    from propwright_app.present.answer import Answer, print_answer, text_table
    from propwright_app.present.solutions import CURVES
    from propwright_app.present.units import number_text

    opened = open_source(file or _FIRST_EXAMPLE)
    project = opened.project
    curve = CURVES.result_for(project)
    rows = [
        (f"{J:.3f}", f"{KT:.4f}", f"{10 * KQ:.4f}", f"{eta:.3f}" if KT >= 0 else number_text(eta))
        for J, KT, KQ, eta in zip(curve.J, curve.KT, curve.KQ, curve.eta, strict=True)
    ]
    lines = [
        f"The window cannot open: {reason}. The commands work without it (see 'propwright --help').",
        f"\n{project.name}: open water at {60 * project.reference_rps:g} rpm",
        text_table(("J", "KT", "10 KQ", "eta"), rows),
    ]
    print_answer(Answer({}, "\n".join(lines), (*opened.warnings, *curve.warnings)), as_json=False)
    return 0
