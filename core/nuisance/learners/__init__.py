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
    """The learner for a name or a scikit-learn classifier. ``auto`` starts from ``logistic``.

    Parameters
    ----------
    choice
        A built-in learner's name, or a scikit-learn classifier.
    settings
        The analyst's ``learner_settings``, of which each learner takes its own.

    Returns
    -------
    Learner
        What sizes a `Model` to a `Task`.

    Raises
    ------
    SettingsError
        For an unknown name, or an object that is no classifier with probabilities.

    Examples
    --------
    >>> import numpy as np
    >>> from core.nuisance.columns import Column
    >>> people = Sample(np.array([[800.0, 200.0], [300.0, 700.0]]))
    >>> task = Task((Column(np.array([0, 1]), levels=2),), people)
    >>> learner_for("auto", {})(task).detail.code
    'logistic'
    """
    check_learner(choice)
    if not isinstance(choice, str):
        return partial(Classifier, classifier=choice)
    if choice == "ensemble":
        return partial(Ensemble, members={name: learner_for(name, settings) for name in MEMBERS})
    name = "logistic" if choice == "auto" else choice
    own = {key: value for key, value in settings.items() if name in LEARNER_SETTINGS[key].learners}
    return partial(MEMBERS[name], **own)


def name_of(choice: Any) -> str:
    """A learner's name, or a classifier's description on one line.

    Parameters
    ----------
    choice
        A built-in learner's name, or a scikit-learn classifier.

    Returns
    -------
    str
        What results and saved analyses call it.

    Examples
    --------
    >>> from sklearn.naive_bayes import BernoulliNB
    >>> name_of("forest"), name_of(BernoulliNB(alpha=2))
    ('forest', 'BernoulliNB(alpha=2)')
    """
    return choice if isinstance(choice, str) else " ".join(repr(choice).split())


def size_to(learner: Learner, task: Task) -> Model:
    """Size a learner to a task, unless there is nothing to learn.

    Parameters
    ----------
    learner
        From `learner_for`.
    task
        The covariates and the whole data.

    Returns
    -------
    Model
        The learner's model, or the overall shares if no covariate varies or only one class has
        people.

    Examples
    --------
    >>> import numpy as np
    >>> from core.nuisance.columns import Column
    >>> people = Sample(np.array([[800.0, 200.0], [300.0, 700.0]]))
    >>> task = Task((Column(np.array([0, 1]), levels=2),), people)
    >>> size_to(Logistic, task).detail.code, size_to(Logistic, Task((), people)).detail.code
    ('logistic', 'shares')
    """
    varies = any(column.levels > 1 for column in task.columns)
    return learner(task) if varies and task.whole.counts.any(axis=0).sum() > 1 else Shares()
