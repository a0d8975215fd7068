"""Notices in the user's units, the gravest first."""

import re
from collections.abc import Iterable
from typing import Any

from propwright.base.notices import Notice, ranked
from propwright.base.quantities import Quantity
from propwright_app.present.units import SI, Units, number_text

_PLAIN_START = re.compile(r"(?!rpm)[a-z]{3,}[ :,]")


def worded_notice(notice: Notice, units: Units) -> Notice:
    """The notice with its sentence in these units. It keeps its code, level and values."""

    def wording(size: float, quantity: Quantity, form: str) -> str:
        shown = size * units.factor(quantity)
        suits_unit = form and units.is_si(quantity)  # a notice's format is meant for the SI unit
        return units.with_symbol(format(shown, form) if suits_unit else number_text(shown, 3), quantity)

    if units == SI:
        return notice
    # A notice may quote an error message or a name, whose values are in its words.
    words = (units.annotated(units.title(text)) for text in (notice.template, notice.subject))
    quoting = Notice(notice.code, notice.level, *words, **notice.values)
    return Notice(notice.code, notice.level, quoting.worded(wording), **notice.values)


def worded_notices(warnings: Iterable[Notice], units: Units = SI) -> tuple[Notice, ...]:
    """The notices in these units, with the gravest first and each once."""
    return ranked(worded_notice(warning, units) for warning in warnings)


def message_text(message: str, units: Units) -> str:
    """A notice or an error message, for a user of these units."""
    return worded_notice(message, units) if isinstance(message, Notice) else units.annotated(message)


def error_sentence(message: str, units: Units) -> str:
    """An error message as a sentence. A file's name or a symbol at its start is left as it is."""
    text = units.annotated(message)
    if _PLAIN_START.match(text):
        text = text[0].upper() + text[1:]
    return text + "." if text[-1:].isalnum() else text


def labelled(notice: Notice) -> str:
    """The sentence after "Note:" or "Warning:"."""
    return f"{'Note' if notice.level == 'note' else 'Warning'}: {notice}"


def notice_json(notice: Notice) -> dict[str, Any]:
    """A notice for programs, with its values in SI."""
    values = {name: size for name, (size, _) in notice.values.items()}
    return {"code": notice.code, "level": notice.level, "text": str(notice), "values": values}
