#!/usr/bin/python3 -B
"""Writes the models that FOLDER lacks, and prints the flags of argand solve for each."""

import argparse
import shlex
from pathlib import Path

from models.build import build
from models.elements import ELEMENTS
from models.files import ModelFiles
from models.recipe import ENGINEERED, GRIDS, OPTIONS, Recipe
from models.writing import write_model

RECIPES = "\n".join([
    "A MODEL is a name and options with commas between, as in solid-tet10,curved,size=0.5.",
    f"names: {', '.join(ENGINEERED)},",
    f"  solid-ELEMENT, air-ELEMENT, layer-ELEMENT, {', '.join('layer-' + grid for grid in GRIDS)}",
    f"elements: {', '.join(ELEMENTS)}",
    "model options:",
    "  size=X       X times the unknowns, at the same frequency",
    "  frequency=X  X times the frequency",
    *(f"  {option:12} {meaning}" for option, meaning in OPTIONS.items())])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, epilog=RECIPES,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path, metavar="FOLDER")
    parser.add_argument("models", nargs="+", metavar="MODEL")
    arguments = parser.parse_args()
    try:
        recipes = [Recipe.parse(text) for text in arguments.models]
    except ValueError as error:
        parser.error(str(error))
    for recipe in recipes:
        files = ModelFiles(arguments.folder, recipe)
        if not files.exist():
            write_model(build(recipe), files)
        print(shlex.join(files.flags()), flush=True)


if __name__ == "__main__":
    main()
