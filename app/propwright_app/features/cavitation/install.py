"""Cavitation: its tab, its panel of inputs and the cavity in 3D."""

from PySide6.QtWidgets import QWidget

from propwright_app.features.cavitation.state import CavitationState
from propwright_app.ui.tasks import Builds, Task
from propwright_app.ui.workbench import Workbench


def install(workbench: Workbench) -> None:
    """Add this feature to the window."""

    state = CavitationState(workbench)

    def inputs() -> QWidget:
        from propwright_app.features.cavitation.inputs import CavitationPanel

        return CavitationPanel(state)

    def pages() -> Builds:
        from propwright_app.features.cavitation.views import cavitation_pages

        return cavitation_pages(state)

    workbench.add_task(Task("Check", "Cavitation", "cavitation", "Ctrl+Shift+C", tables_first=True, view_share=0.4))
    workbench.add_form("Cavitation", "Cavitation", inputs)
    workbench.add_pages("Cavitation", pages)
    workbench.task_changed.connect(lambda task: state.set_tab_shown(task == "Cavitation"))
    workbench.add_action("Tools", "Cavity pattern", lambda: workbench.show_tab("Cavitation", "Pattern"))
    workbench.add_action("Tools", "Hull pressure", lambda: state.show_effect("Hull pressure"))
    workbench.add_action("File/Export", "Cavity by radius and angle…", state.ask_to_export)
    workbench.add_action("File/Export", "Cavitating turn as an animation…", state.ask_to_save_tunnel_turn)
