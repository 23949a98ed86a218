"""Builds the native library with the .NET SDK and puts it into the package. All else is in pyproject.toml."""

import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from xml.etree import ElementTree

from setuptools import Distribution, setup
from setuptools.command.build_ext import build_ext

try:
    from setuptools.command.bdist_wheel import bdist_wheel
except ImportError:
    from wheel.bdist_wheel import bdist_wheel

ROOT = Path(__file__).parent.resolve()
NOT_SHIPPED = shutil.ignore_patterns("*.dbg", "*.dSYM", "*.pdb", "*.xml")
ALSO_SHIPPED = ("src/FairCut.Native/faircut.h", "src/FairCut.Reports/Page/THIRD-PARTY-NOTICES.txt")


class BuildNative(build_ext):
    def run(self) -> None:
        dotnet = shutil.which("dotnet")
        if dotnet is None:
            raise SystemExit("Building faircut needs the .NET 10 SDK and a C linker. A built wheel needs neither.")
        target = (ROOT / "python" if self.inplace else Path(self.build_lib)) / "faircut" / "native"
        shutil.rmtree(target, ignore_errors=True)
        with tempfile.TemporaryDirectory() as published:
            options = ["--use-current-runtime", "--disable-build-servers", "-p:RunAnalyzers=false", "-o", published]
            subprocess.run([dotnet, "publish", "src/FairCut.Native", "-c", "Release", *options], cwd=ROOT, check=True)
            shutil.copytree(published, target, ignore=NOT_SHIPPED)
        subprocess.run([sys.executable, ROOT / "python/building/isolate.py", target], check=True)
        for path in ALSO_SHIPPED:
            shutil.copy(ROOT / path, target)


class NativeDistribution(Distribution):
    def has_ext_modules(self) -> bool:
        return True


class PlatformWheel(bdist_wheel):
    """The library suits any Python 3, on the platform that built it."""

    def get_tag(self) -> tuple[str, str, str]:
        return "py3", "none", super().get_tag()[2]


setup(
    version=ElementTree.parse(ROOT / "Directory.Build.props").findtext(".//Version"),
    distclass=NativeDistribution,
    cmdclass={"build_ext": BuildNative, "bdist_wheel": PlatformWheel},
    options={"build": {"build_base": "artifacts/python"}},
)
