"""The settings of the lattice and the panel method. The defaults serve every propeller."""

from dataclasses import dataclass, replace
from typing import Literal

from propwright.base.checks import require_one_of, require_range

WakeModel = Literal["aligned", "conical", "helix", "free"]
Friction = Literal["reynolds", "constant", "none"]
Transition = Literal["natural", "tripped"]

WAKE_MODELS = {"aligned": "Aligned", "conical": "Conical", "helix": "Rigid helix", "free": "Free (slow)"}
FRICTION_MODELS = {"reynolds": "From Reynolds number", "constant": "Constant Cf", "none": "Inviscid"}
TRANSITIONS = {"natural": "Natural", "tripped": "Tripped at the nose"}
MIN_SURFACE_PANELS = (5, 4)


@dataclass(frozen=True)
class LatticeSettings:
    """Panels along the chord and the span, and the models to use.

    `roughness` is a sand height in metres. Without it, a model is polished and a ship's propeller has 30 µm.
    """

    chordwise: int = 8
    spanwise: int = 16
    wake_model: WakeModel = "aligned"
    friction: Friction = "reynolds"
    friction_coefficient: float = 0.0035  # of each side, where friction is "constant"; Bal 2019 uses this value
    roughness: float | None = None
    hub_image: bool = True
    tip_separation: bool = True
    steps_per_turn: int | None = None  # of an unsteady run; without it, as many as the inflow needs
    surface_chordwise: int | None = None  # the panel method's, on each side; without it, 2.5 times `chordwise`
    surface_spanwise: int | None = None  # the panel method's; without it, 1.25 times `spanwise`
    transition: Transition = "natural"  # of the boundary layer, from laminar to turbulent

    def __post_init__(self) -> None:
        require_range("chordwise panels", self.chordwise, 2, 1000)
        require_range("spanwise panels", self.spanwise, 4, 1000)
        require_range("surface panels along the chord", self.surface_panels[0], MIN_SURFACE_PANELS[0], 2500)
        require_range("surface panels along the span", self.surface_panels[1], MIN_SURFACE_PANELS[1], 2500)
        if self.steps_per_turn is not None:
            require_range("steps per turn", self.steps_per_turn, 12, 720)
        require_range("friction coefficient", self.friction_coefficient, 0.0, 0.05)
        require_range("roughness", self.roughness or 0.0, 0.0, 0.01, "m")
        for place, name, known in (
            ("wake", self.wake_model, WAKE_MODELS),
            ("friction", self.friction, FRICTION_MODELS),
            ("transition", self.transition, TRANSITIONS),
        ):
            require_one_of(place, name, known)

    @property
    def surface_panels(self) -> tuple[int, int]:
        """The panel method's panels along the chord on each side of a blade, and along its span."""
        chordwise = round(2.5 * self.chordwise) if self.surface_chordwise is None else self.surface_chordwise
        return chordwise, round(1.25 * self.spanwise) if self.surface_spanwise is None else self.surface_spanwise

    @property
    def friction_description(self) -> str:
        """The friction model in words, for a report."""
        friction = FRICTION_MODELS[self.friction]
        if self.friction == "constant":
            friction += f" {self.friction_coefficient:g}"
        elif self.friction == "reynolds" and self.roughness is not None:
            friction += f", roughness {1e6 * self.roughness:g} µm"
        return friction + (", tripped" if self.transition == "tripped" and self.friction != "none" else "")

    def preview(self) -> "LatticeSettings":
        """Coarser settings, for curves that follow an edit at once."""
        wake_model = "aligned" if self.wake_model == "free" else self.wake_model
        return replace(self, chordwise=min(self.chordwise, 6), spanwise=min(self.spanwise, 10), wake_model=wake_model)


DEFAULT_SETTINGS = LatticeSettings()

MethodSettings = LatticeSettings
"""The settings of any method. A method with settings of its own joins this type."""
