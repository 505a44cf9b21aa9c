"""The learners, by name."""

from functools import partial
from typing import Any

from ...settings import LEARNER_SETTINGS, check_learner
from .classifiers import Classifier
from .ensemble import Ensemble
from .logistic import Logistic
from .task import Learner, Model, Sample, Shares, Task
from .trees import Boosting, Forest

__all__ = ["Learner", "Logistic", "Model", "Sample", "Task", "learner_for", "name_of", "size_to"]

MEMBERS: dict[str, Any] = {"logistic": Logistic, "forest": Forest, "boosting": Boosting}


def learner_for(choice: Any, settings: dict[str, float]) -> Learner:
    """The learner for a name or a scikit-learn classifier. ``auto`` starts from ``logistic``."""
    check_learner(choice)
    if not isinstance(choice, str):
        return partial(Classifier, classifier=choice)
    if choice == "ensemble":
        return partial(Ensemble, members={name: learner_for(name, settings) for name in MEMBERS})
    name = "logistic" if choice == "auto" else choice
    own = {key: value for key, value in settings.items() if name in LEARNER_SETTINGS[key].learners}
    return partial(MEMBERS[name], **own)


def name_of(choice: Any) -> str:
    """A learner's name, or a classifier's description on one line."""
    return choice if isinstance(choice, str) else " ".join(repr(choice).split())


def size_to(learner: Learner, task: Task) -> Model:
    """Size a learner to a task, unless there is nothing to learn."""
    varies = any(column.levels > 1 for column in task.columns)
    return learner(task) if varies and task.whole.counts.any(axis=0).sum() > 1 else Shares()
