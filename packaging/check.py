"""Try what users get, as they would: outside the checkout, in a new home folder, and with no Python on the PATH."""

import argparse
import json
import os
import shutil
import signal
import statistics
import subprocess
import sys
import tarfile
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np
from bundle import WORK, archive_path, size_of
from contents import ROOT
from PIL import Image, ImageColor, ImageGrab

from propwright.analysis.point import analyse
from propwright.files.project.document import example
from propwright.flow.condition import OperatingPoint
from propwright_app.main import COMMANDS
from propwright_app.present.palette import LIGHT

MAX_MEGABYTES = 330  # of the archive
MAX_SECONDS = 4.0  # to the first curves
_PATIENCE = 300.0  # s
_NOBODY = 65534


class User:
    """Runs a program in a home folder of its own. Root, whom no folder refuses, becomes the user "nobody"."""

    def __init__(self, program: Path, home: Path, drop_root: bool = False) -> None:
        self.program, self.home = program, home
        home.mkdir()
        self.environment = {name: os.environ[name] for name in ("SYSTEMROOT", "TEMP") if name in os.environ}
        self.environment |= dict.fromkeys(("HOME", "USERPROFILE", "PATH"), str(home)) | {"LANG": "C.UTF-8"}
        self._options: dict[str, Any] = {"cwd": home, "env": self.environment, "encoding": "utf-8", "errors": "replace"}
        if drop_root and sys.platform == "linux" and os.geteuid() == 0:
            os.chown(home, _NOBODY, _NOBODY)
            self._options |= {"user": _NOBODY, "group": _NOBODY, "extra_groups": []}

    def run(self, *words: str) -> str:
        """What a command prints. It must succeed."""
        done = subprocess.run([self.program, *words], capture_output=True, timeout=_PATIENCE, **self._options)
        if done.returncode or "Traceback" in done.stderr:
            raise SystemExit(f"FAILED  propwright {' '.join(words)}: status {done.returncode}\n{done.stderr}")
        return done.stdout

    def answer(self, *words: str) -> Any:
        """A command's JSON."""
        return json.loads(self.run(*words, "--json"))

    @contextmanager
    def window(self, *words: str) -> Iterator[None]:
        """Keep the window open. It must then close cleanly, and have logged no error."""
        with tempfile.TemporaryFile("w+") as errors:
            process = subprocess.Popen([self.program, *words], stderr=errors, **self._options)
            try:
                yield
                if sys.platform == "win32":  # it has no signal that asks a window to close
                    process.terminate()
                else:
                    process.send_signal(signal.SIGINT)
                process.wait(_PATIENCE)
            finally:
                process.kill()
                errors.seek(0)
                print(said := errors.read(), end="", file=sys.stderr)
        logs = "".join(path.read_text(encoding="utf-8") for path in self.home.rglob("propwright.log"))
        if (process.returncode and sys.platform != "win32") or logs or "Traceback" in said:
            raise SystemExit(f"FAILED  the window: status {process.returncode}\n{logs}")


def main() -> None:
    parser = argparse.ArgumentParser(prog="run.py check", description=__doc__)
    parser.add_argument("what", choices=("bundle", "wheel"), help="the archive in dist/, or pip's installs of HEAD")
    check = {"bundle": check_bundle, "wheel": check_wheel}[parser.parse_args().what]
    with tempfile.TemporaryDirectory(prefix="propwright-") as scratch:
        os.chmod(scratch, 0o755)
        check(Path(scratch))
    print("Every check passed.")


def check_bundle(scratch: Path) -> None:
    """Unpack the archive into a read-only folder whose path has spaces and accents, and use it."""
    if not archive_path().is_file():
        raise SystemExit(f"There is no {archive_path()}. Build it with: python3 packaging/run.py bundle")
    place = scratch / "Hélices de Zoë"
    safely = {"filter": "tar"} if hasattr(tarfile, "tar_filter") and sys.platform != "win32" else {}
    shutil.unpack_archive(archive_path(), place, **safely)  # type: ignore[arg-type]
    folder = place / "propwright"
    for path in (folder, *folder.rglob("*")):
        path.chmod(path.stat().st_mode & 0o555)
    size = archive_path().stat().st_size / 1e6
    measure(f"Archive, which unpacks to {size_of(folder) / 1e6:.0f} MB", size, "MB", MAX_MEGABYTES)
    beside = ("examples/dtmb4119.propwright", "manual/guide/install.md", "LICENSE.txt", "THIRD-PARTY-NOTICES.txt")
    expect(all((folder / name).is_file() for name in beside), "examples, manual and licences are beside the program")
    expect(any(folder.rglob("propwright_manual/guide/install.md")), "the window has its manual")

    user = User(folder / ("propwright.com" if sys.platform == "win32" else "propwright"), scratch / "Zoë M", True)
    starts = check_window(user, 3)
    measure("The very first start, to first curves", starts[0], "s", MAX_SECONDS)
    measure("Later starts, median", statistics.median(starts[1:]), "s", MAX_SECONDS)
    expect(all(f"propwright {name}" in user.run(name, "--help") for name in COMMANDS), "every command has its help")
    check_main_job(user)
    check_other_jobs(user)
    expect(not any(user.home.rglob("*.nb[ic]")), "nothing was compiled into the user's folders")


def check_wheel(scratch: Path) -> None:
    """Install a wheel made from the source archive, and then the git URL, with the newest versions that are allowed."""
    subprocess.run([sys.executable, "-m", "hatchling", "build", "-t", "sdist", "-d", scratch], cwd=ROOT, check=True)
    subprocess.run([sys.executable, "-m", "venv", scratch / "venv"], check=True)
    scripts = scratch / "venv" / ("Scripts" if sys.platform == "win32" else "bin")

    def pip(*words: str | Path) -> None:
        subprocess.run([scripts / "python", "-m", "pip", "--quiet", *words], cwd=scratch, check=True)

    pip("wheel", "--no-deps", next(scratch.glob("*.tar.gz")))
    for name, source in (("wheel", next(scratch.glob("*.whl"))), ("git", f"git+{ROOT.as_uri()}")):
        print(f"Installing {source}", flush=True)
        pip("install", source)
        user = User(scripts / "propwright", scratch / name)
        expect(any(scratch.glob("venv/**/propwright_manual/guide/install.md")), "the window has its manual")
        check_main_job(user)
        check_window(user, 1)
        pip("uninstall", "--yes", "propwright")


def check_main_job(user: User) -> None:
    """Solve a wetted and a cavitating case, and write a solid and a report."""
    project = example("dtmb4119")
    ours = analyse(project.propeller, OperatingPoint(J=0.833), project.settings)
    answer = user.answer("analyse", "dtmb4119", "--j", "0.833")
    expect(answer["compiled"], "the kernels run compiled")
    expect(abs(answer["points"][0]["KT"] / ours.KT - 1) < 1e-6, f"KT is the checkout's, {ours.KT:.5f}")
    point = user.answer("analyse", "dtmb4119", "--j", "0.6", "--sigma", "1.5")["points"][0]
    expect(point["converged"] and point["cavity_area"] > 0, f"a cavity covers {point['cavity_area']:.1%} of the blade")
    user.run("export", "dtmb4119", "hélice.stl")
    solid = (user.home / "hélice.stl").read_bytes()
    triangles = int.from_bytes(solid[80:84], "little")
    expect(triangles > 1000 and len(solid) == 84 + 50 * triangles, f"an STL of {triangles} triangles comes out")
    user.run("report", "dtmb4119", "hélice.pdf")
    report = (user.home / "hélice.pdf").read_bytes()
    expect(report.startswith(b"%PDF") and b"DejaVu" in report, f"a PDF of {len(report) // 1000} kB comes out")


def check_other_jobs(user: User) -> None:
    """Reach what a frozen program could lack: worker processes, and libraries that are loaded late."""
    sweep = ("sweep", "dtmb4119", "--vary", "pitch=0.9,1.1", "--j", "0.7")
    user.run(*sweep, "--sobol", "4", "--workers", "2", "--out", "sweep.xlsx")
    journal = (user.home / "sweep.xlsx.journal").read_text(encoding="utf-8")
    expect(journal.count('"KT"') >= 4, "a sweep runs on two workers, and writes a workbook")
    expect(bool(user.answer("validate", "series")["comparisons"]), "comparisons with published data are computed")
    user.run("export", "dtmb4119", "hélice.step")
    expect(user.answer("scan", "hélice.step")["blades"] == 3, "a STEP solid comes out, and is read back")
    expect(user.answer("analyse", "tug", "--j", "0.3")["points"][0]["KT_duct"] > 0, "panels solve a ducted propeller")
    expect(user.answer("strength", "dtmb4119", "--method", "fe")["tip_deflection"] > 0, "finite elements run")
    user.run("report", "dtmb4119", "drawing.dxf", "--sheet", "drawing")


def check_window(user: User, starts: int, *words: str) -> list[float]:
    """Watch the window until it shows curves and a propeller in 3D. Returns each start's time to curves."""
    seconds = []
    with screen_for(user) as display:
        for _ in range(starts):
            began = time.monotonic()
            with user.window(*words):
                wait_for(shows_curves, display)
                seconds.append(time.monotonic() - began)
                wait_for(shows_propeller, display)
    expect(True, f"the window draws its curves, and the propeller in 3D ({WORK / 'window.png'})")
    return seconds


@contextmanager
def screen_for(user: User) -> Iterator[str | None]:
    """On Linux, the name of a virtual display for the user. Elsewhere None, for the desktop."""
    if sys.platform != "linux":
        yield None
        return
    from pyvirtualdisplay import Display

    with Display(size=(1366, 768), manage_global_env=False) as screen:
        user.environment["DISPLAY"] = screen.new_display_var
        yield screen.new_display_var


def wait_for(shows: Callable[[Image.Image], bool], display: str | None) -> None:
    """Look at the screen until it shows something, and keep the last picture."""
    deadline = time.monotonic() + _PATIENCE / 5
    while (
        not (seen := shows(picture := ImageGrab.grab(xdisplay=display).convert("RGB"))) and time.monotonic() < deadline
    ):
        time.sleep(0.1)
    WORK.mkdir(exist_ok=True)
    picture.save(WORK / "window.png", compress_level=1)
    if not seen:
        raise SystemExit(f"FAILED  the window never {shows.__name__.replace('_', ' ')}: see {WORK / 'window.png'}")


def shows_curves(picture: Image.Image) -> bool:
    """Whether the efficiency curve's colour runs across the plot, as its markers and legend alone do not."""
    red, green, blue = (
        np.asarray(band) == level
        for band, level in zip(picture.split(), ImageColor.getrgb(LIGHT.series[2]), strict=True)
    )
    return bool((red & green & blue).any(axis=0).sum() > picture.width / 4)


def shows_propeller(picture: Image.Image) -> bool:
    """Whether there is an area of the blades' colour, in the many shades that only lighting gives."""
    picture = picture.crop((picture.width // 2, 0, *picture.size))  # the examples' pictures stand at the left
    hue, saturation, value = np.moveaxis(np.asarray(picture.convert("HSV"), dtype=int), -1, 0)
    metal = np.asarray(Image.new("RGB", (1, 1), LIGHT.metal).convert("HSV"), dtype=int)[0, 0]
    blades = (abs(hue - metal[0]) < 3) & (abs(saturation - metal[1]) < 20)
    return bool(blades.sum() > 3000 and len(np.unique(value[blades])) > 40)


def expect(holds: bool, claim: str) -> None:
    """Print a claim, and stop if it is false."""
    if not holds:
        raise SystemExit(f"FAILED  {claim}")
    print(f"ok      {claim}", flush=True)


def measure(name: str, value: float, unit: str, target: float) -> None:
    """Print a figure beside its target. A miss is no failure, since a busy machine is slow and STEP is large."""
    print(
        f"{'met' if value <= target else 'MISSED':<7} {name}: {value:.1f} {unit}, target {target:g} {unit}", flush=True
    )


if __name__ == "__main__":
    main()
