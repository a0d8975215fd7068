"""Adding the views and layers of steady flow to the window."""

from PySide6.QtWidgets import QWidget

from propwright.base.progress import Progress
from propwright.geometry.propeller import Propeller
from propwright.project.record import Project
from propwright_app.features.performance import setup
from propwright_app.features.performance.blade_flow import (
    PressureView,
    SlipstreamView,
    loading_view,
)
from propwright_app.features.performance.calculations import CONVERGENCE, PRESSURE
from propwright_app.features.performance.open_water import OpenWaterView, PerformanceStrip
from propwright_app.features.performance.shapes import panel_shapes, pressure_shapes, wake_shapes
from propwright_app.present.calculation import Calculation, Inputs, Priority
from propwright_app.present.shapes import blade_shapes, duct_shapes, hub_shapes
from propwright_app.state.computation import Computation
from propwright_app.ui.tasks import HOME_TASK, Task
from propwright_app.ui.workbench import Workbench


def install(workbench: Workbench) -> None:
    """Add this feature to the window."""
    workbench.add_window_part("strip", lambda: PerformanceStrip(workbench))
    _add_steady_views(workbench)
    _add_settings(workbench)


def _add_steady_views(workbench: Workbench) -> None:
    """The first plot tabs and the first 3D layers."""
    pressure = Computation(workbench, PRESSURE)
    workbench.add_page(HOME_TASK, "Open water", lambda: OpenWaterView(workbench))
    loads = Task("Check", "Loads", "unsteady", "Ctrl+Shift+I", tables_first=True, strip=True, view_share=0.32)
    workbench.add_task(loads)
    workbench.add_page("Loads", "Loading", lambda: loading_view(workbench))
    workbench.add_page("Loads", "Pressure", lambda: PressureView(workbench, pressure))
    workbench.add_page("Loads", "Slipstream", lambda: SlipstreamView(workbench))
    workbench.add_page("Loads", "Second opinion", lambda: _opinion_view(workbench))
    workbench.add_action("Tools", "Get a second opinion", lambda: workbench.show_tab("Loads", "Second opinion"))

    scene, axial = workbench.scene, workbench.solutions.axial
    shape = Computation(workbench, Calculation("Shape", lambda p: (p.propeller,), _as_given, priority=Priority.NOW))
    _add_blades(workbench)
    scene.add_layer("Hub", shape, hub_shapes, "fixed", visible=True, meaning="The hub and the shaft")
    duct = Calculation("Duct", lambda p: (p.propeller,) if p.propeller.duct else None, _as_given, priority=Priority.NOW)
    scene.add_layer("Duct", Computation(workbench, duct), duct_shapes, "fixed", visible=True)
    scene.add_layer(
        "Panels",
        axial,
        lambda solved: panel_shapes(solved.steady),
        hides=("Blades", "Hub", "Duct", "Pressure"),
        meaning="The solver's mesh",
    )
    scene.add_layer(
        "Wake",
        axial,
        lambda solved: wake_shapes(solved.steady),
        visible=True,
        meaning="One blade's trailing sheet in axial flow, by circulation",
    )
    scene.add_layer(
        "Pressure",
        pressure,
        lambda solved: pressure_shapes(solved.steady, solved.pressure),
        hides=("Blades", "Duct"),
        meaning="The pressure on back and face in axial flow",
    )


def _opinion_view(workbench: Workbench) -> QWidget:
    from propwright_app.features.performance.opinion_view import OpinionView

    return OpinionView(workbench)


def _add_blades(workbench: Workbench) -> None:
    """The blades at their pitch setting. While one is being found they keep the last, so that an edit shows at once."""
    found = workbench.solutions.condition

    def inputs(project: Project) -> Inputs:
        stated, setting = project.active_condition, 0.0
        if project.propeller.controllable and stated.pitch_rule == "given":
            setting = stated.pitch_setting
        elif project.propeller.controllable and found.result:
            setting = found.result.pitch_setting
        return project.propeller, setting

    def paired(propeller: Propeller, setting: float, progress: Progress) -> tuple[Propeller, float]:
        return propeller, setting

    blades = Computation(workbench, Calculation("Blades", inputs, paired, priority=Priority.NOW))
    found.changed.connect(blades.refresh)
    workbench.scene.add_layer("Blades", blades, lambda pair: blade_shapes(pair[0], 0.0, pair[1]), visible=True)


def _as_given(propeller: Propeller, progress: Progress) -> Propeller:
    return propeller


def _add_settings(workbench: Workbench) -> None:
    """The settings, with their convergence study."""
    study = Computation(workbench, CONVERGENCE, automatic=False)
    workbench.add_task(Task("More", setup.TITLE, "lattice", "Ctrl+,"))
    workbench.add_form(setup.TITLE, setup.TITLE, lambda: setup.setup_panel(workbench, study))
    workbench.add_page(setup.TITLE, "Convergence", lambda: setup.ConvergenceView(workbench, study))
    workbench.add_action("Tools", "Run a convergence study", lambda: setup.run_convergence_study(workbench, study))
