"""Takes the version from the one file that states it. The rest is in pyproject.toml."""

from pathlib import Path
from xml.etree import ElementTree

from setuptools import setup

PROPERTIES = Path(__file__).resolve().parents[2] / "Directory.Build.props"

setup(version=ElementTree.parse(PROPERTIES).findtext(".//Version"))
