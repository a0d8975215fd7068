"""What decides the bundle's contents. `run.py check bundle` tries the built program."""

import os
import re
import subprocess
import sys
import tarfile
from importlib.metadata import PathDistribution, distribution
from pathlib import Path

import numpy
import PySide6
import pytest
from PIL import Image

import propwright
from propwright.validation.suite import TOPICS
from propwright_app.features import FEATURES
from propwright_app.main import COMMANDS

DRAWING = """
import sys, tempfile, time
from pathlib import Path
from propwright_app.window.launch import make_application
application = make_application()
from propwright.files.project.document import example
from propwright_app.window.main_window import MainWindow
window = MainWindow(example("dtmb4119"), Path(sys.argv[1]))
window.show()
view = window.scene_pane.view
while not view.problem and (view.renderer is None or window.workbench.solver.busy):
    application.processEvents()
    time.sleep(0.02)
window.grab()
window.shut_down()
print(*(name.removeprefix("vtkmodules.vtk") for name in sys.modules if name.startswith("vtkmodules.vtk")))
"""


def test_modules_that_are_imported_by_name_are_in(script):
    by_name = [f"{feature.name}.{command.module}" for feature, command in COMMANDS.values()]
    by_name += [f"propwright.validation.{name}" for name in TOPICS]
    by_name += [f"{feature.name}.install" for feature in FEATURES if feature.in_window]
    by_name += [f"{feature.name}.report" for feature in FEATURES if feature.in_report]
    by_name += [f"propwright.{module}" for module in propwright._MODULE_OF.values()]
    assert not {*by_name, "propwright_resources"} - set(script("contents").own_modules())


def test_every_module_with_compiled_kernels_is_kept_as_source(script):
    kernels = script("contents").kernel_modules()
    assert "propwright.singularities.kernels" in kernels and set(kernels) <= set(script("contents").own_modules())


def test_the_check_looks_for_pages_that_the_manual_has(script):
    root = script("contents").ROOT
    pages = re.findall(r"manual/([\w/-]+\.md)", (root / "packaging" / "check.py").read_text("utf-8"))
    assert pages and all((root / "docs" / page).is_file() for page in pages)


@pytest.mark.skipif(not os.environ.get("DISPLAY"), reason="there is no X display")
def test_the_3d_view_loads_no_part_of_vtk_that_is_left_out(script, tmp_path):
    environment = {name: value for name, value in os.environ.items() if name != "PROPWRIGHT_NO_3D"}
    loaded = subprocess.check_output([sys.executable, "-c", DRAWING, tmp_path], env=environment, text=True, timeout=300)
    if not loaded.split():
        pytest.skip("there is no OpenGL 3.2")
    assert set(loaded.split()) <= set(script("contents").VTK_MODULES)


def test_no_plugin_that_shows_a_window_is_left_out(script):
    contents = script("contents")
    kept = ("libqxcb.so", "libqwayland.so", "libqoffscreen.so", "qwindows.dll", "libqcocoa.dylib")
    left_out = [
        name
        for name in (*kept, "libqvnc.so")
        if contents.matches(f"PySide6/Qt/plugins/platforms/{name}", contents.UNUSED_FILES)
    ]
    assert left_out == ["libqvnc.so"]


def test_the_notices_hold_the_licences_of_what_is_in_and_no_others(script):
    text = script("notices").notices([Path(numpy.__file__), Path(PySide6.__file__)])
    for words in ("NumPy Developers", "PYTHON SOFTWARE FOUNDATION LICENSE", "See LGPL-3.0", "GNU LESSER GENERAL"):
        assert words in text
    assert "\nvtk " not in text


@pytest.mark.parametrize(("name", "shown"), [("pyobjc-core", "See MIT"), ("PySide6_Essentials", "See LGPL-3.0")])
def test_wheels_of_other_systems_get_the_right_licence(script, tmp_path, name, shown):
    (tmp_path / "METADATA").write_text(f"Name: {name}\nVersion: 1\nLicense: MIT\n")
    if name.startswith("PySide"):
        (tmp_path / "LicenseRef-Qt-Commercial.txt").write_text("Commercial")
        (tmp_path / "RECORD").write_text(f"{tmp_path.name}/LicenseRef-Qt-Commercial.txt,,")
    assert shown in script("notices")._package_licence(PathDistribution(tmp_path))


def files_of(name):
    return [Path(str(file.locate())) for file in distribution(name).files]


@pytest.mark.skipif(sys.platform != "linux", reason="the texts were gathered for the libraries in Linux's wheels")
def test_the_libraries_inside_a_package_have_their_texts(script, capsys):
    pytest.importorskip("OCP")
    vtk = files_of("vtk")
    used = [path for path in vtk if path.name.partition(".cpython")[0][3:] in script("contents").VTK_MODULES]
    loaded = set(re.findall(r"libvtk[\w.-]+", subprocess.check_output(["ldd", *used], text=True)))
    files = [path for path in vtk if path.name in loaded or "theora" in path.name]
    for name in ("cadquery-ocp-novtk", "PySide6-Essentials", "python-calamine", "manifold3d"):
        files += files_of(name)
    text = script("notices").notices(files)
    for words in (
        "KISS FFT",
        "FreeImage Public License",
        "Open CASCADE exception",
        "harfbuzz",
        "quick-xml",
        "Clipper2",
    ):
        assert words in text
    assert re.findall(r"No licence was found for (\w+)", capsys.readouterr().err) == ["theora"]  # not in the download


def test_every_kernel_is_compiled_for_the_download(script):
    """Each loop that the source gives to `compiled` must have been given to it by `compile_all`."""
    source = "".join(path.read_text("utf-8") for path in script("contents").PACKAGES[0].rglob("*.py"))
    loops = set(re.findall(r"\bcompiled\((\w+),", source))
    asked = "import kernels, numba; numba.njit = lambda **_: lambda loop: print(loop.__name__) or Mock()"
    done = subprocess.run(
        [sys.executable, "-c", f"from unittest.mock import Mock; {asked}; kernels.compile_all()"],
        cwd=script("contents").ROOT / "packaging",
        capture_output=True,
        text=True,
    )
    assert set(done.stdout.split()) == loops != set(), done.stderr


def test_a_package_without_a_licence_text_stops_the_build(script, tmp_path):
    (tmp_path / "METADATA").write_text("Name: keel\nVersion: 1\nLicense: Zlib\n")
    with pytest.raises(SystemExit, match="keel ships no licence text"):
        script("notices")._package_licence(PathDistribution(tmp_path))


@pytest.mark.skipif(sys.platform == "win32", reason="Windows gets a zip file")
def test_the_archive_keeps_links_and_permissions_and_names_no_user(script, tmp_path):
    (folder := tmp_path / "propwright").mkdir()
    (folder / "program").touch(0o700)
    (folder / "link").symlink_to("program")
    with tarfile.open(script("bundle").pack(folder, tmp_path / "a.tar.xz")) as archive:
        program, link = archive.getmember("propwright/program"), archive.getmember("propwright/link")
    assert (program.mode, program.uname, link.linkname) == (0o700, "", "program")


def test_the_check_tells_a_drawn_window_from_an_empty_one(script):
    check = script("check")
    with Image.open(check.ROOT / "docs" / "images" / "window.png") as shot:
        drawn = shot.convert("RGB")
    assert check.shows_curves(drawn) and check.shows_propeller(drawn)
    no_3d, no_plot = drawn.copy(), drawn.copy()
    no_3d.paste(check.LIGHT.metal, (0, 0, drawn.width, drawn.height // 2))
    no_plot.paste("white", (0, drawn.height // 2, drawn.width, drawn.height))
    assert not check.shows_propeller(no_3d) and not check.shows_curves(no_plot)
