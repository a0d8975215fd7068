"""Fields that nobody has given yet. A record holds its default for each, and names them in `unstated`."""

from collections.abc import Mapping
from typing import Any

from propwright.base.errors import InputError


def keep_unstated(record: Any, names: Mapping[str, str]) -> None:
    """In a record's `__post_init__`: a field that no longer has its default has been given."""
    kept = (name for name in names if name in record.unstated and getattr(record, name) == getattr(type(record), name))
    object.__setattr__(record, "unstated", tuple(kept))


def require_stated(place: str, record: Any, names: Mapping[str, str]) -> None:
    """Raise `InputError` while any field is still to be given. `names` has the words for each."""
    if record.unstated:
        raise InputError(place, f"give its {' and '.join(names[name] for name in record.unstated)}")
