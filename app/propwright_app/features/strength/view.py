"""The pages of the Strength task."""

from propwright.base.errors import InputError
from propwright_app.features.strength.calculations import CHECKS, RULE, VIBRATION, with_rule_thickness
from propwright_app.state.binding import Binding
from propwright_app.state.computation import Computation
from propwright_app.state.layers import Layer
from propwright_app.ui.tasks import Builds
from propwright_app.ui.widgets.content_view import ContentView
from propwright_app.ui.widgets.fields import Choice
from propwright_app.ui.widgets.form import Form
from propwright_app.ui.widgets.layout import button, plain_label
from propwright_app.ui.workbench import Workbench

_STRESSES = {"mean": "Mean", "alternating": "Alternating", "normal": "Tension and compression", "astern": "Astern"}


def strength_pages(workbench: Workbench, beam: tuple[Layer, Binding], solid: tuple[Layer, Binding]) -> Builds:
    """What builds each page, from each method's 3D layer and the choice of its colours."""
    return {
        "Beam": lambda: StressView(workbench, *beam, _STRESSES),
        "Finite elements": lambda: StressView(workbench, *solid, _STRESSES | {"deflection": "Deflection"}),
        "Checks": lambda: ContentView(workbench, Computation(workbench, CHECKS)),
        "Vibration": lambda: ContentView(workbench, Computation(workbench, VIBRATION)),
        "Class rule": lambda: RuleView(workbench),
    }


class StressView(ContentView):
    """The stresses of the blade in the editor. They colour the 3D view while this page is in front."""

    def __init__(self, workbench: Workbench, layer: Layer, colouring: Binding, shown: dict[str, str]) -> None:
        form = Form(colouring, [Choice("stress", "In 3D", "What colours the blades", shown)])
        super().__init__(workbench, layer.computation, choices=[form])
        self.form, self.layer = form, layer
        self.show_with(layer)


class RuleView(ContentView):
    """The thickness by the propeller's class rule, with a button that thickens a blade which falls short."""

    def __init__(self, workbench: Workbench) -> None:
        tip = "Add just enough thickness at each of the rule's radii, as one step to undo"
        thicken, refusal = button("Thicken the blade to pass", self._thicken, tip), plain_label(role="error")
        empty = "Choose a class rule under Material and limits."
        super().__init__(workbench, Computation(workbench, RULE), empty, [thicken, refusal])
        self.thicken_button, self.refusal = thicken, refusal
        self.computation.changed.connect(self._offer)
        self._offer()

    def _offer(self) -> None:
        self.refusal.clear()
        self.thicken_button.setEnabled(self.computation.fresh and self.computation.result.shortfall > 1)

    def _thicken(self) -> None:
        workbench, rule = self.workbench, self.computation.result
        try:
            if self.computation.result_inputs[0] != workbench.project.propeller:
                raise InputError("", "This propeller is only a candidate. Take it under Size first.")
            workbench.document.edit(with_rule_thickness(workbench.project, rule), "Thicken to the class rule")
        except InputError as error:
            self.refusal.setText(str(error))
