"""Every public function and class is documented with an example, and every example runs."""

import doctest
import inspect
import pkgutil
from importlib import import_module

import pytest

import core

NAMES = [each.name for each in pkgutil.walk_packages(core.__path__, "core.")]
MODULES = [core, *(import_module(name) for name in NAMES if name != "core.__main__")]
WITH_EXAMPLES = [module for module in MODULES if ">>>" in inspect.getsource(module)]


@pytest.mark.parametrize("module", WITH_EXAMPLES, ids=lambda module: module.__name__)
def test_the_examples_run(module, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    outcome = doctest.testmod(module)
    assert outcome.attempted
    assert not outcome.failed


def test_every_public_function_and_class_has_an_example():
    public = {
        getattr(module, name)
        for module in MODULES
        for name in getattr(module, "__all__", ())
        if callable(getattr(module, name))
    }
    ours = [each for each in public if inspect.isfunction(each) or inspect.isclass(each)]
    assert not sorted(
        f"{each.__module__}.{each.__name__}" for each in ours if ">>>" not in (each.__doc__ or "")
    )
