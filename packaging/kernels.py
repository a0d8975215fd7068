"""The download's kernels, which are compiled when it is built, once for each class of processor.

Run as a script, it compiles them into the folder and for the class that the environment names.
"""

import os
import platform
import subprocess
import sys
from pathlib import Path

from numpy._core._multiarray_umath import __cpu_features__

from propwright.base.compiled import SHIPPED

FOLDER_NAME = "kernels"
X86_CLASSES = {"x86-64-v4": "X86_V4", "x86-64-v3": "X86_V3", "x86-64-v2": "X86_V2"}  # LLVM's name, and NumPy's
CLASSES = tuple(X86_CLASSES) if platform.machine().lower() in ("x86_64", "amd64") else ("generic",)


def own_class() -> str:
    """The best class that this processor can run."""
    return next((name for name in CLASSES if __cpu_features__.get(X86_CLASSES.get(name, ""))), CLASSES[-1])


def environment(folder: Path, processor: str) -> dict[str, str]:
    """The variables with which Numba takes a class's kernels from the folder, or compiles them into it."""
    return {SHIPPED: str(folder / processor), "NUMBA_CPU_NAME": processor, "NUMBA_CPU_FEATURES": ""}


def build(folder: Path, processors: tuple[str, ...] = CLASSES) -> None:
    """Compile every kernel into the folder. None is run, so any processor can build for all."""
    for processor in processors:
        (folder / processor).mkdir(parents=True, exist_ok=True)
        subprocess.run([sys.executable, __file__], env=os.environ | environment(folder, processor), check=True)


def compile_all() -> None:
    """Compile or load each kernel. A test holds this list to the source."""
    from propwright.hydro.boundary_layer_march import compiled_march
    from propwright.singularities.kernels import is_compiled, single_kernel
    from propwright.singularities.panel_kernels import panel_kernel
    from propwright.singularities.sheet_kernel import sheet_kernel

    for load in (is_compiled, single_kernel, panel_kernel, compiled_march):
        load()
    for single in (False, True):
        sheet_kernel(single)


if __name__ == "__main__":
    compile_all()
