"""The choices for the papers that go to a supplier, and what was measured on the finished propeller."""

from dataclasses import dataclass
from typing import Literal

from propwright.base.checks import require_one_of, require_positive, require_range
from propwright.base.errors import InputError
from propwright.geometry.propeller import MAX_BLADES

ToleranceClass = Literal["S", "I", "II", "III"]
PitchLine = Literal["nose_tail", "face"]
PaperSize = Literal["A3", "A2", "A1", "A0", "tabloid", "ansi_d"]

TOLERANCE_CLASSES: dict[ToleranceClass, str] = {
    "S": "S, very high accuracy",
    "I": "I, high accuracy",
    "II": "II, medium accuracy",
    "III": "III, wide tolerances",
}
FACE_SPAN = (0.2, 0.8)  # x/c between which the face's pitch is taken; our own choice, clear of the edges' rounding
PITCH_LINES = {"nose_tail": "From nose to tail", "face": "On the face, from 20 to 80 % of the chord"}
PAPER_SIZES = {
    "A3": (420.0, 297.0),
    "A2": (594.0, 420.0),
    "A1": (841.0, 594.0),
    "A0": (1189.0, 841.0),
    "tabloid": (431.8, 279.4),
    "ansi_d": (863.6, 558.8),
}
"""Width and height in millimetres."""
MAX_READINGS = 2000

_MIN_LOCAL_SPAN = 0.02  # of the chord
_LONGEST_TEXTS = {"customer": 80, "drawn_by": 60, "number": 40, "revision": 12, "remarks": 400}


@dataclass(frozen=True)
class Reading:
    """What was measured on one section of one blade. Lengths are in metres, and None where they were not measured.

    Attributes:
        blade: Its number, from 1.
        radius: r/R.
        pitch: The section's mean pitch, or else the local one between `start` and `end`.
        thickness: The section's greatest.
        chord: The section's length.
        start: For a local pitch on the face, the x/c at which it starts.
        end: The x/c at which that ends.
    """

    blade: int
    radius: float
    pitch: float | None = None
    thickness: float | None = None
    chord: float | None = None
    start: float | None = None
    end: float | None = None

    def __post_init__(self) -> None:
        require_range("blade", self.blade, 1, MAX_BLADES)
        if self.blade != int(self.blade):
            raise InputError("blade", f"{self.blade:g} is not a whole number")
        object.__setattr__(self, "blade", int(self.blade))
        require_range("r/R", self.radius, 0.02, 1.0)
        for name in ("pitch", "thickness", "chord"):
            require_positive(name, getattr(self, name), 1e-6, 100.0, "m")
        if (self.start is None) != (self.end is None):
            raise InputError("local pitch", "it needs both the start and the end of its stretch of the chord")
        if self.start is not None and self.end is not None:
            require_range("local pitch's start", 100 * self.start, 0.0, 100.0, "%")
            require_range("local pitch's end", 100 * self.end, 0.0, 100.0, "%")
            if self.end - self.start < _MIN_LOCAL_SPAN - 1e-9:
                raise InputError("local pitch", "its end must lie at least 2 % of the chord aft of its start")

    @property
    def is_blank(self) -> bool:
        """Whether it only names a section that is still to be measured."""
        return self.pitch is None and self.thickness is None and self.chord is None


@dataclass(frozen=True)
class Papers:
    """The choices for the report, the supplier's sheet, the drawing and the inspection sheet.

    Attributes:
        tolerance_class: Of ISO 484: "S", "I", "II" or "III".
        customer: For whom the propeller is made.
        drawn_by: The designer or the office.
        number: The drawing's number, which every paper quotes.
        revision: The drawing's revision.
        remarks: Words for the supplier, on the supplier's sheet and the drawing.
        paper: The drawing's paper: "A3", "A2", "A1", "A0", "tabloid" or "ansi_d".
        pitch_line: How a section's mean pitch is measured: "nose_tail", or on the "face".
        readings: What was measured on the finished propeller.
        leave_out: The keys of the report's sections that are not wanted.
        include: The keys of the slow sections that are wanted, which a report otherwise leaves out.
    """

    tolerance_class: ToleranceClass = "I"
    customer: str = ""
    drawn_by: str = ""
    number: str = ""
    revision: str = ""
    remarks: str = ""
    paper: PaperSize = "A3"
    pitch_line: PitchLine = "nose_tail"
    readings: tuple[Reading, ...] = ()
    leave_out: tuple[str, ...] = ()
    include: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        for place, value, known in (
            ("tolerance class", self.tolerance_class, TOLERANCE_CLASSES),
            ("paper", self.paper, PAPER_SIZES),
            ("pitch line", self.pitch_line, PITCH_LINES),
        ):
            require_one_of(place, value, known)
        for name, longest in _LONGEST_TEXTS.items():
            if len(getattr(self, name)) > longest:
                raise InputError(name.replace("_", " "), f"it has room for {longest} characters")
        for name in ("readings", "leave_out", "include"):
            object.__setattr__(self, name, tuple(getattr(self, name)))
        require_range("number of readings", len(self.readings), 0, MAX_READINGS)

    @property
    def reference(self) -> str:
        """The drawing's number with its revision, such as "P-104, revision B"; empty for none."""
        return ", ".join(filter(None, (self.number, self.revision and f"revision {self.revision}")))
