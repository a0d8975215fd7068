"""Adding the condition bar, the Vessel panel and its tab to the window."""

from functools import partial

from propwright_app.features.vessel.calculations import VESSEL
from propwright_app.features.vessel.condition_bar import ConditionBar
from propwright_app.features.vessel.powering import RESISTANCE, SPEEDS
from propwright_app.features.vessel.tables import KINDS, TITLE, TablesPage, ask_for_table, import_table
from propwright_app.state.computation import Computation
from propwright_app.ui.tasks import Builds, Task
from propwright_app.ui.workbench import TableKind, Workbench

_NO_HULL = "Give the hull's length, beam and weight, or else a resistance table or a sea trial."


def install(workbench: Workbench) -> None:
    """Add this feature to the window."""
    summary, speed, resistance = (Computation(workbench, each) for each in (VESSEL, SPEEDS, RESISTANCE))

    def forms() -> Builds:
        from propwright_app.features.vessel.conditions_page import ConditionsPage
        from propwright_app.features.vessel.shape_page import ShapePage
        from propwright_app.features.vessel.vessel_page import VesselPage

        kinds = {"Vessel": VesselPage, "Hull shape": ShapePage, "Conditions": ConditionsPage}
        return {title: partial(kind, workbench) for title, kind in kinds.items()}

    def pages() -> Builds:
        from propwright_app.ui.widgets.content_view import ContentView

        return {
            "Speed": partial(ContentView, workbench, speed, _NO_HULL),
            "Resistance": partial(ContentView, workbench, resistance, _NO_HULL),
            "Conditions": partial(ContentView, workbench, summary),
            "Tables": partial(TablesPage, workbench),
        }

    workbench.add_window_part("condition", lambda: ConditionBar(workbench))
    workbench.add_task(Task("Vessel", TITLE, "vessel", view_share=0.33))
    workbench.add_forms(TITLE, forms)
    workbench.add_pages(TITLE, pages)
    for part, entry in (("hull", "Resistance table…"), ("engine", "Engine power curve…")):
        workbench.add_action("File/Import", entry, partial(ask_for_table, workbench, part))
        kind = TableKind(KINDS[part], partial(import_table, workbench, part))
        workbench.table_kinds.append(kind)
