"""Sliders for the whole blade's mean pitch, area ratio, skew and rake, each with a field for an exact value."""

from collections.abc import Hashable
from dataclasses import dataclass
from typing import Any

from propwright.base.quantities import ANGLE, DEGREE, DIAMETER
from propwright.geometry.editing import MainShape, main_shape, reshape
from propwright.geometry.propeller import Propeller
from propwright_app.present.units import Units, number_text
from propwright_app.state.binding import Binding
from propwright_app.ui.widgets.fields import Field, Number, Slider
from propwright_app.ui.widgets.form import Form

_SLIDERS = {
    "mean_pitch_ratio": ("Mean pitch", 0.3, 2.3, "Weighted by chord and radius. Scales every pitch by one factor"),
    "area_ratio": ("AE/A0", 0.25, 1.25, "Scales every chord. Thickness and camber keep their lengths"),
    "skew": (
        "Skew",
        -20 * DEGREE,
        80 * DEGREE,
        "The span of the mid-chord line. A blade with none gets a linear one",
    ),
    "rake": ("Rake", -20 * DEGREE, 30 * DEGREE, "Of the generator line from the root to the tip, positive aft"),
}


@dataclass(frozen=True)
class _Figures:
    mean_pitch_ratio: float
    area_ratio: float
    skew: float
    rake: float


@dataclass(frozen=True)
class _Shape:
    slid: _Figures
    typed: _Figures


class _ShapeBinding(Binding):
    """A run of changes to one figure starts each from the same blade, so a skew keeps its shape through zero."""

    def __init__(self, propeller: Binding, lengths: bool) -> None:
        super().__init__(propeller.workbench)
        self._propeller, self._lengths = propeller, lengths
        self._run: tuple[set[str], Propeller, Propeller] | None = None  # what is changed, from which blade, to which

    def get(self) -> _Shape:
        shape = main_shape(self._propeller.get())
        return _Shape(_Figures(*shape), _Figures(shape.mean_pitch_ratio * self._pitch_scale, *shape[1:]))

    def set(self, record: _Shape, label: str = "", gesture: Hashable = None) -> None:
        now, start, changes = self.get(), self._propeller.get(), {}
        for name in MainShape._fields:
            if (value := getattr(record.typed, name)) != getattr(now.typed, name):
                changes[name] = value / (self._pitch_scale if name == "mean_pitch_ratio" else 1.0)
            elif (value := getattr(record.slid, name)) != getattr(now.slid, name):
                changes[name] = value
        if self._run and (self._run[0], self._run[2]) == (set(changes), start):
            start = self._run[1]
        changed = reshape(start, **changes)
        self._propeller.set(changed, label, gesture)
        self._run = set(changes), start, changed

    @property
    def _pitch_scale(self) -> float:
        return self._propeller.get().diameter if self._lengths else 1.0


class _BareSlider(Slider):
    def suffix(self, value: Any, units: Units) -> str:
        return ""


class _Figure(Number):
    def text(self, value: Any, units: Units) -> str:
        return number_text(round(value * units.factor(self.quantity), 6))

    def suffix(self, value: Any, units: Units) -> str:
        return super().suffix(value, units) or ("D" if self.path.endswith("pitch_ratio") else "")


def shape_sliders(propeller: Binding, lengths: bool) -> Form:
    """A form whose sliders are at "slid.NAME" and whose fields are at "typed.NAME", by the arguments of `reshape`."""
    quantities = {"skew": ANGLE, "rake": ANGLE} | ({"mean_pitch_ratio": DIAMETER} if lengths else {})
    fields: list[Field] = []
    for name, (label, low, high, tip) in _SLIDERS.items():
        quantity = quantities.get(name, Number.quantity)
        fields.append(_BareSlider(f"slid.{name}", label, tip, low, high))
        fields.append(_Figure(f"typed.{name}", label, tip, quantity, labelled=False))
    return Form(_ShapeBinding(propeller, lengths), fields, columns=2)
