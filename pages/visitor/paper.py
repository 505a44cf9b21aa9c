"""The one switch that makes every choice as the paper does, and can undo that."""

from dataclasses import dataclass, replace
from typing import Any

from core.estimation.paper_recipe import paper_recipe
from core.settings import AS_IN_THE_PAPER, Settings

from .state import State

CHOICE = "as in the paper"
# Tuning would make the paper's forest another one.
SET_TOGETHER = (*AS_IN_THE_PAPER, "learner_settings")


@dataclass(frozen=True)
class _Switched:
    """The settings ``before`` the switch was turned on, and the ``recipe`` that it set."""

    before: dict[str, Any]
    recipe: dict[str, Any]


def follows_paper(state: State) -> bool:
    """Whether the settings are the paper's, however they came to be."""
    but_for_route = {name: value for name, value in AS_IN_THE_PAPER.items() if name != "route"}
    # The route comes last, because finding it takes a pass over the records.
    return _holds(state.settings, but_for_route) and _holds(state.settings, _recipe(state))


def switch_paper(state: State) -> None:
    """Turn to the paper's settings, or back to those before them, or else to the defaults."""
    if follows_paper(state):
        switched = state.choices.pop(CHOICE, None)
        state.apply(switched.before if switched else _part_of(Settings()))
    else:
        state.choices[CHOICE] = _Switched(_part_of(state.settings), _recipe(state))
        state.apply(_recipe(state))


def keep_to_paper(state: State) -> None:
    """While the switch is on, let the route follow what the present columns allow."""
    switched = state.choices.get(CHOICE)
    if switched and _holds(state.settings, switched.recipe) and _recipe(state) != switched.recipe:
        state.choices[CHOICE] = replace(switched, recipe=_recipe(state))
        state.apply(_recipe(state))


def _recipe(state: State) -> dict[str, Any]:
    dataset, settings = state.dataset, state.settings
    key = state.data_key, settings.assume_among
    recipe = state.remember("paper", key, lambda: paper_recipe(dataset, settings))
    return recipe | {"learner_settings": {}}


def _part_of(settings: Settings) -> dict[str, Any]:
    return {name: getattr(settings, name) for name in SET_TOGETHER}


def _holds(settings: Settings, values: dict[str, Any]) -> bool:
    return all(getattr(settings, name) == value for name, value in values.items())
