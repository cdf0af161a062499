"""Prints constraints that hold each of Blokpost's own dependencies to the oldest version that it allows."""

import tomllib
from pathlib import Path

from packaging.requirements import Requirement


def lowest_versions() -> dict[str, str]:
    project = tomllib.loads((Path(__file__).parent.parent / "pyproject.toml").read_text("utf-8"))["project"]
    return {
        requirement.name: bound.version
        for requirement in map(Requirement, project["dependencies"])
        for bound in requirement.specifier
        if bound.operator == ">="
    }


if __name__ == "__main__":
    print(*(f"{name}=={version}" for name, version in lowest_versions().items()), sep="\n")
