"""The bar at the foot of the window: the verdicts, the notices, and what the solver is doing."""

from PySide6.QtCore import QPoint, Qt, QTimer
from PySide6.QtWidgets import QFrame, QHBoxLayout, QProgressBar, QSizePolicy, QWidget

from propwright_app.ui.widgets.layout import ElidedLabel, fill, flat_button, plain_label
from propwright_app.ui.workbench import Workbench

_REMARK_TIME = 6000  # ms
_UPDATE_INTERVAL = 250  # ms; a progress bar repaints the window at once, which would slow the solver
_SETTLE_TIME = 100  # ms for the views to draw
_UP_TO_DATE = "Up to date"


class StatusBar(QFrame):
    """A passing `remark` floats for a few seconds at the top of the 3D `view`, where it hides no figure."""

    def __init__(self, workbench: Workbench, verdicts: QWidget, notices: QWidget, view: QWidget) -> None:
        super().__init__()
        self._workbench, self._view = workbench, view
        self.state = ElidedLabel("muted", Qt.AlignmentFlag.AlignRight)
        self.progress = QProgressBar(textVisible=False, maximum=50)
        self.progress.setFixedWidth(70)
        self._cancel = workbench.add_action("Tools", "Cancel solving", workbench.solver.cancel_all, "Ctrl+.")
        self._cancel.setIconText("Cancel")
        self._cancel_button = flat_button(self._cancel)
        workbench.add_action("Tools", "Solve what is in view", self.solve_again, "F5")
        layout = fill(QHBoxLayout(self), verdicts, notices, self.state, self.progress, self._cancel_button, spacing=8)
        layout.setStretchFactor(self.state, 1)
        layout.setContentsMargins(12, 0, 12, 0)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.setFixedHeight(self.fontMetrics().height() + 22)
        self.remark = plain_label(role="remark")
        self.remark.setParent(workbench.window)
        self.remark.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.remark.hide()
        self._remark_timer = QTimer(self, singleShot=True, interval=_REMARK_TIME)
        self._remark_timer.timeout.connect(self.remark.hide)
        self._latest = ("", 0.0)
        self._updater = QTimer(self, singleShot=True, interval=_UPDATE_INTERVAL)
        self._updater.timeout.connect(self._show_state)
        workbench.solver.progressed.connect(self._note_progress)
        workbench.solver.busy_changed.connect(self.refresh)
        workbench.document.changed.connect(self.refresh)
        workbench.told.connect(self._show_remark)
        self.state.setText("Solving")

    def refresh(self) -> None:
        """Bring the state up to date soon."""
        if not self._workbench.solver.busy:
            self._updater.start(_SETTLE_TIME)
        elif not self._updater.isActive():
            self._updater.start(_UPDATE_INTERVAL)
            if self.state.text() == _UP_TO_DATE:
                self.state.setText("Solving")

    def solve_again(self) -> None:
        """Start whatever is in view and not solved."""
        for computation in self._workbench.computations:
            if computation.watched and computation.state in ("waiting", "cancelled", "failed"):
                computation.start()

    def _show_remark(self, text: str) -> None:
        remark, window, view = self.remark, self._workbench.window, self._view
        remark.setText(text)
        width = min(remark.fontMetrics().horizontalAdvance(text) + 40, round(0.6 * window.width()))
        remark.resize(width, remark.heightForWidth(width))
        if view.isVisible():
            corner = view.mapTo(window, QPoint((view.width() - width) // 2, 4))
            remark.move(min(corner.x(), window.width() - width), corner.y())
        else:
            remark.move((window.width() - width) // 2, window.height() - self.height() - remark.height() - 12)
        remark.show()
        remark.raise_()
        self._remark_timer.start()

    def _note_progress(self, title: str, fraction: float, step: str) -> None:
        self._latest = f"{title}: {step}" if step else title, fraction
        self.refresh()

    def _show_state(self) -> None:
        busy = self._workbench.solver.busy
        self._cancel.setEnabled(busy)
        for widget in (self.progress, self._cancel_button):
            widget.setVisible(busy)
        if busy:
            text, fraction = self._latest
            self.state.setText(text)
            self.progress.setValue(round(self.progress.maximum() * min(max(fraction, 0.03), 1.0)))
            return
        watched = [computation for computation in self._workbench.computations if computation.watched]
        states = {computation.state for computation in watched}
        self.progress.reset()
        if "cancelled" in states:
            self.state.setText("Cancelled; F5 solves again")
        else:
            self.state.setText("Not everything in view is solved" if states & {"failed", "waiting"} else _UP_TO_DATE)
