"""The licence notices of everything of other people's that is in the bundle."""

import json
import platform
import re
import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Iterable
from importlib.metadata import Distribution, distributions
from pathlib import Path

FILE_NAME = "THIRD-PARTY-NOTICES.txt"

_TEXTS = Path(__file__).parent / "licences"
_LICENCE_FILE = re.compile(r"(licen[cs]e|copying|copyright|notice)(?!.*\.pyc?$)", re.IGNORECASE)
_QT = ("pyside6", "shiboken6")
_INCLUDED_LIBRARY = {  # the file names of other projects' libraries inside a package
    "vtk": re.compile(r"(?:lib)?vtk(?!sys|x11)([a-z][A-Za-z0-9_]*)[-.]"),
    "cadquery-ocp-novtk": re.compile(r"(?:lib)?(?!TK|lib)([A-Za-z][A-Za-z0-9]*)-.*(?:so|dll|dylib)"),
    "pyside6-essentials": re.compile(r"lib(icu)"),
}
# The wheels carry no texts for what follows. Ours are in licences/included, each under the name that stands here.
_PROJECT_OF = {
    **dict.fromkeys(("half", "iex", "iexmath", "ilmimf", "ilmthread", "imath"), "openexr"),
    **dict.fromkeys(("jpegxr", "jxrglue"), "jxrlib"),
    **{"bz2": "bzip2", "openjp2": "openjpeg", "png16": "png", "webpmux": "webp"},
}
_COMPILED_IN = {  # these have no file of their own
    "vtk": ("diy", "eigen", "exprtk", "fast_float", "kwsys", "nlohmann_json", "pegtl", "utfcpp", "vtk-contributions"),
    "cadquery-ocp-novtk": ("occt-exception", "pybind11", "rapidjson"),
    "manifold3d": ("clipper2", "nanobind", "tbb"),
    "pyside6-essentials": ("qt-parts",),
    "python-calamine": ("BSD-3-Clause", "icu", "zlib"),  # for its Rust libraries; ICU's is the Unicode licence
}
_PREFACE = """Propwright is under the MIT licence (LICENSE.txt). This download also holds the software below, each part
under its own licence.

Qt and Qt for Python (PySide6 and Shiboken) are copyright The Qt Company Ltd. and others, and are used under the GNU
Lesser General Public License, version 3. They are unmodified shared libraries, which you may replace with your own
builds. Their source is at https://download.qt.io/official_releases/, and the notices of the code that Qt itself
includes, such as ICU, are at https://doc.qt.io/qt-6/licenses-used-in-qt.html.

STEP files are read and written by Open CASCADE Technology, which is copyright Open CASCADE SAS and
is used under the GNU Lesser General Public License, version 2.1. Its source is at https://dev.opencascade.org/.

The text for a library that is built into another package may be that of a different release of the library."""


def notices(sources: Iterable[Path]) -> str:
    """One text for Python, PyInstaller's loader, and each package or system library that owns one of these files."""
    paths = set(sources)
    parts = {f"Python {platform.python_version()}": _python_licence()}
    included: set[str] = set()
    for package in sorted(distributions(), key=lambda package: package.name.lower()):
        owns = any(Path(str(file.locate())) in paths for file in package.files or ())
        if package.name != "propwright" and (owns or package.name == "pyinstaller"):
            text = _package_licence(package) + _crates(package)
            if names := _included(package, paths):
                text += f"\n\nFor the software that it includes, see below: {', '.join(names)}."
            parts[f"{package.name} {package.version}"] = text
            included.update(names)
    parts |= {f"Included: {name}": _included_licence(name) for name in sorted(included, key=str.lower)}
    for path in sorted(paths):
        if path.as_posix().startswith(("/lib", "/usr/lib")) and ".so" in path.suffixes:
            name, text = _system_licence(path)
            parts[name] = text
    parts |= {path.stem: _read(path) for path in sorted(_TEXTS.glob("*.txt"))}
    rule = "=" * 79
    sections = [f"{rule}\n{title}\n{rule}\n\n{text.strip()}" for title, text in parts.items()]
    return "\n\n".join([_PREFACE, "\n".join(f"    {title}" for title in parts), *sections]) + "\n"


def _package_licence(package: Distribution) -> str:
    """The licence files that it ships, or else the name of its licence, whose text must be among ours."""
    if package.name.lower().startswith(_QT):  # on Windows these ship only the commercial licence, which we do not use
        return "Licence: LGPL-3.0-only. See LGPL-3.0 below."
    files = [file for file in package.files or () if _LICENCE_FILE.match(file.name) or "licenses" in file.parts[1:2]]
    texts = {_read(Path(str(file.locate()))): file for file in files if file.suffix not in (".py", ".pyc")}
    if texts:
        return "\n\n".join(f"--- {file.as_posix()}\n\n{text}" for text, file in texts.items())
    named = " ".join(package.metadata.get_all("License-Expression") or package.metadata.get_all("License") or ())
    for path in sorted(_TEXTS.glob("*.txt"), reverse=True):
        if path.stem in named.replace(" ", "-"):
            return f"Licence: {named}. See {path.stem} below."
    raise SystemExit(f"{package.name} ships no licence text, and its licence ({named}) is not in {_TEXTS}.")


def _included(package: Distribution, paths: set[Path]) -> list[str]:
    """The other projects' libraries that a package brings into the bundle, by the names of their texts."""
    key = package.name.lower().replace("_", "-")
    names = set(_COMPILED_IN.get(key, ()))
    if pattern := _INCLUDED_LIBRARY.get(key):
        files = (file.name for file in package.files or () if Path(str(file.locate())) in paths)
        found = (match[1].lower() for match in map(pattern.match, files) if match)
        names |= {_PROJECT_OF.get(name, name) for name in found}
    return sorted(names)


def _included_licence(name: str) -> str:
    if (path := _TEXTS / "included" / f"{name}.txt").is_file():
        return _read(path)
    print(f"No licence was found for {name}: add it as {path} before you pass the bundle on.", file=sys.stderr)
    return "It is under its own project's licence."


def _crates(package: Distribution) -> str:
    """The Rust libraries that a package was built from, as its bill of materials lists them."""
    bills = (file for file in package.files or () if "sboms" in file.parts and file.name.endswith(".cyclonedx.json"))
    lines = []
    for bill in bills:
        for crate in json.loads(_read(Path(str(bill.locate())))).get("components", ()):
            terms = (each.get("expression") or each["license"].get("id") for each in crate.get("licenses", ()))
            authors = f", by {crate['author']}" if "author" in crate else ""
            lines.append(f"    {crate['name']} {crate['version']}{authors}: {', '.join(filter(None, terms))}")
    return "\n".join(["\n\nIt is built from these Rust libraries:\n", *lines]) if lines else ""


def _python_licence() -> str:
    places = (Path(sysconfig.get_path("stdlib")), Path(sys.base_prefix))
    return _read(next(place / "LICENSE.txt" for place in places if (place / "LICENSE.txt").is_file()))


def _system_licence(library: Path) -> tuple[str, str]:
    """The name and notice of the Debian or RPM package that holds a library."""
    real = library.resolve()
    if shutil.which("dpkg-query"):
        name = _output("dpkg-query", "--search", f"*/{real.parent.name}/{real.name}").partition(":")[0]
        files = [f"/usr/share/doc/{name}/copyright"]
    elif shutil.which("rpm"):
        name = _output("rpm", "--query", "--queryformat", "%{NAME}", "--file", str(real))
        files = _output("rpm", "--query", "--licensefiles", name).splitlines()
    else:
        name, files = "", []
    if texts := [_read(Path(file)) for file in files if Path(file).is_file()]:
        return name, "\n\n".join(texts)
    print(f"No licence was found for {library}: add it to {FILE_NAME} before you pass the bundle on.", file=sys.stderr)
    return library.name, "Copied from the system that this download was built on."


def _output(*command: str) -> str:
    return subprocess.run(command, capture_output=True, text=True).stdout


def _read(path: Path) -> str:
    return path.read_text(encoding="utf-8", errors="replace")
