"""From a recipe to the model in memory."""

from dataclasses import replace

from . import engineered
from .model import Model
from .recipe import ENGINEERED, Recipe
from .variants import variant


def build(recipe: Recipe) -> Model:
    if recipe.name in ENGINEERED:
        model: Model = getattr(engineered, recipe.name)(recipe.size, recipe.frequency)
    else:
        model = variant(recipe)
    if "assembled" in recipe.options:
        model = replace(model, assembled=True)
    if "bare" in recipe.options:
        # Edge elements cannot do without their nodes.
        model = replace(model, block_size=1,
                        coordinates=None if model.gradient is None else model.coordinates)
    return model
