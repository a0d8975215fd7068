"""The look of the window, in the system's light or dark theme."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QFontInfo, QGuiApplication, QPalette
from PySide6.QtWidgets import QApplication

from propwright_app.present.palette import DARK, LIGHT, Palette

THEMES = {"system": "Follow the system", "light": "Light", "dark": "Dark"}

_STYLE = """
StepBar {{ border-top: 1px solid {p.line}; border-bottom: 1px solid {p.line}; background: {p.paper}; }}
QToolButton[look="step"] {{ border: none; border-bottom: 3px solid transparent; padding: 7px 9px 5px; color: {p.grey};
    font-weight: bold; }}
QToolButton[look="step"]:hover {{ color: {p.ink}; }}
QToolButton[look="step"]:checked {{ color: {p.accent}; border-bottom-color: {p.accent}; }}
QToolButton[look="step"]:focus {{ background: {p.line}; }}
QToolButton[look="step"]::menu-indicator {{ image: none; }}
QToolButton[look="task"] {{ border: 1px solid {p.line}; border-radius: 10px; padding: 2px 9px; margin: 0 2px; }}
QToolButton[look="task"]:hover, QToolButton[look="task"]:focus {{ border-color: {p.ink}; }}
QToolButton[look="task"]:checked {{ background: {p.accent}; color: {p.paper}; }}
StatusBar {{ border-top: 1px solid {p.line}; background: {p.paper}; }}
QMenuBar {{ background: transparent; padding-left: 6px; }}
QMenuBar::item {{ background: transparent; padding: 4px 8px; border-radius: 4px; }}
QMenuBar::item:selected {{ background: {p.line}; }}
QToolButton[look="verdict"] {{ border: 1px solid transparent; border-radius: 11px; padding: 2px 6px; color: {p.grey};
    background: {p.window}; }}
QToolButton[passed="true"] {{ color: {p.good}; background: {p.good_paper}; }}
QToolButton[caution="true"] {{ color: {p.warning}; background: {p.warning_paper}; }}
QToolButton[failed="true"] {{ color: {p.error}; background: {p.error_paper}; }}
QToolButton[look="verdict"]:hover, QToolButton[look="verdict"]:focus {{ border-color: {p.grey}; }}
QToolButton[look="tile"] {{ border: 1px solid {p.line}; border-radius: 6px; background: {p.paper}; padding-top: 5px; }}
QToolButton[look="link"] {{ border: 1px solid transparent; border-radius: 4px; color: {p.accent}; }}
QPushButton {{ border: 1px solid {p.line}; border-radius: 4px; padding: 4px 10px; background: {p.paper}; }}
QPushButton:hover, QPushButton:focus, QPushButton:default, QToolButton[look="tile"]:hover,
    QToolButton[look="tile"]:focus, QToolButton[look="link"]:hover, QToolButton[look="link"]:focus {{
    border-color: {p.accent}; }}
QPushButton:pressed, QPushButton:checked, QToolButton[look="tile"]:pressed {{ background: {p.accent_paper}; }}
QPushButton:disabled {{ background: transparent; }}
QPushButton[look="primary"]:enabled {{ background: {p.accent}; border-color: {p.accent}; color: {p.paper}; }}
QPushButton[look="primary"]:hover, QPushButton[look="primary"]:focus {{ border-color: {p.ink}; }}
QPushButton[look="entry"] {{ text-align: left; padding: 6px 10px; }}
QPushButton[look="way"] {{ border-radius: 6px; }}
QDialogButtonBox QPushButton {{ min-width: 56px; }}
Popover {{ border: 1px solid {p.grey}; background: {p.paper}; }}
QListWidget[look="notices"] {{ border: none; outline: none; }}
QListWidget[look="notices"]::item {{ padding: 5px 2px; border-bottom: 1px solid {p.window}; }}
QListWidget[look="notices"]::item:hover, QListWidget[look="notices"]::item:focus,
    QListWidget[look="notices"]::item:selected {{ background: {p.accent_paper}; color: {p.ink}; }}
QScrollArea[look="desk"] {{ background: {p.line}; }}
QScrollBar {{ background: transparent; border: none; }}
QScrollBar:vertical {{ width: 10px; }}
QScrollBar:horizontal {{ height: 10px; }}
QScrollBar::handle {{ background: {p.line}; border-radius: 3px; margin: 2px; min-height: 24px; min-width: 6px; }}
QScrollBar::handle:horizontal {{ min-width: 24px; min-height: 6px; }}
QScrollBar::handle:hover, QScrollArea[look="desk"] QScrollBar::handle {{ background: {p.grey}; }}
QScrollBar::add-line, QScrollBar::sub-line {{ width: 0; height: 0; }}
QScrollBar::add-page, QScrollBar::sub-page {{ background: none; }}
QSplitter::handle {{ background: {p.line}; }}
QLineEdit {{ border: 1px solid {p.line}; border-radius: 3px; padding: 2px 3px; background: {p.paper}; }}
QLineEdit:focus {{ border-color: {p.accent}; }}
QLineEdit[refused="true"] {{ border-color: {p.error}; background: {p.error_paper}; }}
QTableView QLineEdit {{ border-radius: 0; padding: 0; }}
QTableView {{ border: 1px solid {p.line}; gridline-color: {p.window}; }}
QHeaderView {{ background: {p.window}; }}
QHeaderView::section, QTableCornerButton::section {{ background: {p.window}; color: {p.grey}; border: none;
    padding: 2px 3px; }}
QHeaderView::section:horizontal {{ border-bottom: 1px solid {p.line}; }}
ResultTable::item {{ padding: 0 3px; }}
ResultTable::item:selected {{ background: {p.accent}; color: {p.paper}; }}
ResultTable QHeaderView::section {{ padding: 2px 6px; }}
QHeaderView::section:checked {{ color: {p.accent}; }}
QTabWidget::pane {{ border: none; border-top: 1px solid {p.line}; background: {p.paper}; }}
QTabBar::tab {{ border: none; border-bottom: 2px solid transparent; padding: 5px 6px; color: {p.grey}; }}
SnugTabBar::tab {{ padding: 5px 0; }}
EditorPane QTabWidget::pane {{ background: {p.window}; }}
QDialogButtonBox {{ dialogbuttonbox-buttons-have-icons: 0; }}
QTabBar::tab:hover {{ color: {p.ink}; }}
QTabBar::tab:selected {{ color: {p.ink}; border-bottom-color: {p.accent}; }}
QToolButton[flat="true"] {{ border: 1px solid transparent; border-radius: 3px; padding: 2px 4px; }}
QToolButton[flat="true"]:hover {{ border-color: {p.line}; }}
QToolButton[flat="true"]:checked {{ border-color: {p.accent}; background: {p.paper}; }}
QToolButton[flat="true"]::menu-indicator {{ image: none; }}
QCheckBox::indicator:unchecked, QListWidget::indicator:unchecked {{ width: 12px; height: 12px;
    border: 1px solid {p.grey}; background: {p.paper}; }}
QCheckBox[replaced="true"] {{ color: {p.grey}; }}
QSlider::groove:horizontal {{ height: 4px; border-radius: 2px; background: {p.line}; }}
QSlider::handle:horizontal {{ width: 12px; margin: -5px 0; border: 1px solid {p.accent}; border-radius: 7px;
    background: {p.accent}; }}
QSlider::handle:horizontal:focus {{ border-color: {p.ink}; }}
QProgressBar {{ border: none; border-radius: 3px; background: {p.line}; max-height: 6px; }}
QProgressBar::chunk {{ border-radius: 3px; background: {p.accent}; }}
PerformanceStrip {{ border-top: 1px solid {p.line}; }}
QLabel[role="heading"] {{ color: {p.grey}; font-weight: bold; }}
QLabel[role="title"] {{ font-size: {title}pt; font-weight: bold; }}
QLabel[role="badge"] {{ border: 1px dashed {p.accent}; border-radius: 4px; padding: 2px 4px; color: {p.accent};
    background: {p.accent_paper}; }}
QLabel[role="remark"] {{ border-radius: 6px; padding: 7px 12px; color: {p.paper}; background: {p.ink}; }}
QLabel[role="muted"] {{ color: {p.grey}; }}
QLabel[role="value"] {{ font-weight: bold; }}
QLabel[role="error"] {{ color: {p.error}; }}
QLabel[role="warning"] {{ color: {p.warning}; }}
WarningsBox {{ border: none; border-left: 3px solid {p.warning}; background: {p.warning_paper}; color: {p.warning}; }}
WarningsBox[quiet="true"] {{ border-left-color: {p.line}; background: {p.window}; }}
WarningsBox[refused="true"] {{ border-left-color: {p.error}; background: {p.error_paper}; color: {p.error}; }}
"""


def current_palette() -> Palette:
    """The palette of the theme in use."""
    return DARK if QGuiApplication.palette().window().color().lightness() < 128 else LIGHT


def apply_theme(theme: str = "system") -> None:
    """Dress the whole application in one of `THEMES`."""
    application = QApplication.instance()
    assert isinstance(application, QApplication)
    system_is_dark = application.styleHints().colorScheme() == Qt.ColorScheme.Dark
    palette = DARK if theme == "dark" or (theme != "light" and system_is_dark) else LIGHT
    style = _STYLE.format(p=palette, title=round(1.3 * QFontInfo(application.font()).pointSizeF()))
    if style == application.styleSheet():
        return
    if not application.styleSheet():
        application.setStyle("Fusion")
    application.setPalette(_qt_palette(palette))
    application.setStyleSheet(style)


def _qt_palette(palette: Palette) -> QPalette:
    role = QPalette.ColorRole
    colours = QPalette(QColor(palette.window), QColor(palette.window))
    texts = (role.WindowText, role.Text, role.ButtonText, role.ToolTipText)
    for roles, colour in (
        (texts, palette.ink),
        ((role.Base, role.ToolTipBase), palette.paper),
        ((role.AlternateBase,), palette.window),
        ((role.Highlight, role.Link, role.Accent), palette.accent),
        ((role.HighlightedText,), "#ffffff"),
        ((role.PlaceholderText,), palette.grey),
    ):
        for each in roles:
            colours.setColor(each, QColor(colour))
    faded = QColor(palette.grey)
    faded.setAlpha(150)
    for each in texts:
        colours.setColor(QPalette.ColorGroup.Disabled, each, faded)
    return colours
