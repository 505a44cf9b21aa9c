"""Disclosure control: the one step between what the analyst sees and what is exported."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace

from ..describe import Tally
from ..estimation import Result
from ..explore import Alternatives, Exploration, Run
from ..language.notices import Notice
from ..latent import LatentClasses
from ..mapping import Mapping
from ..mapping.parsing.vocabulary import category_key
from ..reading import ReadOptions
from .analysis import Analysis, AnyAnalysis, Hidden, LatentAnalysis, Sharing
from .census import Cell, Census
from .hidden_groups import POOL, safe_groups
from .rare_values import QUOTING_OPTIONS
from .small_counts import safe_warnings, telling_sums, without_count, without_small_count
from .suppression import hidden_groups

MASK = "HIDDEN"
FAILED = "The run failed. Its reason may quote the file, and is not exported."
# `Run.data` of the runs made with the same columns as the result.
OWN_SET_UP = "as the result"


def protect(draft: Analysis, census: Census, holders: dict[str, int], set_up: str) -> Analysis:
    """``draft`` without small counts, what would give them back, and what describes one person.

    ``holders`` says how many people have each value that an option quotes, and ``set_up`` is the
    `Run.data` of the result.
    """
    threshold, found = draft.sharing.threshold, draft.exploration
    everywhere, in_missing = hidden_groups(census, threshold)
    covariates = (*draft.result.always_observed, *draft.result.sometimes_missing)
    cover = _cover(draft, set(census.people) - everywhere, everywhere, holders, covariates)
    result = _result(draft.result, cover.safe)
    if found.latent_classes:
        found = replace(found, latent_classes=_latent(found.latent_classes, cover, draft.sharing))
    pairs = zip(draft.result.notices, result.notices, strict=True)
    exported = {notice.message: safe.message for notice, safe in pairs}
    found = _runs(found, set_up, lambda warnings: safe_warnings(warnings, exported, threshold))
    by_group = {
        column: _tallies(column, tallies, in_missing)
        for column, tallies in draft.description.by_group.items()
    }
    # A tilt toward a band of years is toward no group that was counted, and may cover a hidden one.
    with_hidden = {column for column, _ in everywhere}
    tilts = tuple(
        curve
        for curve in found.tilts
        if (curve.column, curve.level) in cover.shown or curve.column not in with_hidden
    )
    groups = {
        name: safe_groups(table, everywhere, result, threshold)
        for name, table in found.groups.items()
    }
    affected = {column for column, _ in everywhere | in_missing}
    affected |= {name for name, table in groups.items() if table is None}
    return replace(
        draft,
        reading=cover.reading,
        mapping=cover.mapping,
        result=result,
        description=replace(draft.description, by_group={c: t for c, t in by_group.items() if t}),
        exploration=replace(found, tilts=tilts, groups={c: t for c, t in groups.items() if t}),
        hidden=Hidden(tuple(sorted(affected)), len(found.tilts) - len(tilts), cover.true_options),
    )


def protect_latent(
    draft: LatentAnalysis, census: Census, holders: dict[str, int], covariates: Collection[str]
) -> LatentAnalysis:
    """As `protect`, for an analysis with latent classes only, whose file has these covariates."""
    hidden, _ = hidden_groups(census, draft.sharing.threshold)
    cover = _cover(draft, set(census.people) - hidden, hidden, holders, covariates)
    return replace(
        draft,
        reading=cover.reading,
        mapping=cover.mapping,
        result=_latent(draft.result, cover, draft.sharing),
        hidden=Hidden(tuple({column for column, _ in hidden}), 0, cover.true_options),
    )


@dataclass(frozen=True)
class _Cover:
    """The groups that may be shown, the options without rare values, and how notices may read."""

    shown: set[Cell]
    reading: ReadOptions
    mapping: Mapping
    true_options: dict[str, dict[str, tuple[str, ...]]]
    safe: Callable[[Notice], Notice]


def _cover(
    draft: AnyAnalysis,
    shown: set[Cell],
    hidden: set[Cell],
    holders: dict[str, int],
    covariates: Collection[str],
) -> _Cover:
    threshold = draft.sharing.threshold
    rare = {value for value, people in holders.items() if threshold and people <= threshold}
    mapping, true_options = _mapping(draft.mapping, shown, rare)
    with_hidden = {column for column, _ in hidden}
    if "keep_values" in true_options:  # Its notices quote the kept words.
        with_hidden |= set(covariates)
    reading = draft.reading
    if any(rare.intersection(values) for values in reading.where.values()):
        true_options["where"] = reading.where
        reading = replace(reading, where=_masked(reading.where, rare))

    sums = telling_sums(draft.result.steps, draft.result.observed, threshold)

    def safe(notice: Notice) -> Notice:
        # A filter's step quotes its values.
        if notice in sums or ("where" in true_options and notice.code == "rows_kept"):
            return without_count(notice, covariates)
        return without_small_count(notice, threshold, covariates, with_hidden)

    return _Cover(shown, reading, mapping, true_options, safe)


def _latent(result: LatentClasses, cover: _Cover, sharing: Sharing) -> LatentClasses:
    """Only the strata in which every group may be shown."""
    by = result.settings.by
    strata = tuple(
        stratum
        for stratum in result.strata
        if sharing.breakdown is None or by in sharing.breakdown
        if all((by, group) in cover.shown for group in stratum.groups)
    )
    return replace(
        result,
        notices=tuple(map(cover.safe, result.notices)),
        steps=tuple(map(cover.safe, result.steps)),
        strata=strata,
        hidden_strata=len(result.strata) - len(strata),
    )


def _result(result: Result, safe: Callable[[Notice], Notice]) -> Result:
    return replace(
        result,
        notices=tuple(map(safe, result.notices)),
        steps=tuple(map(safe, result.steps)),
        diagnostics=result.diagnostics and replace(result.diagnostics, influential=()),
        groups={},
        joined_groups={},
    )


def _mapping(
    mapping: Mapping, shown: set[Cell], rare: set[str]
) -> tuple[Mapping, dict[str, dict[str, tuple[str, ...]]]]:
    """The mapping with no rare value in it, and the options that had to be masked for that."""
    keys = {(column, category_key(level)) for column, level in shown}
    orders = {
        column: tuple(level for level in levels if (column, category_key(level)) in keys)
        for column, levels in mapping.level_order.items()
    }
    mapping = replace(mapping, level_order={name: order for name, order in orders.items() if order})
    true_options = {}
    for option in QUOTING_OPTIONS:
        given = getattr(mapping, option)
        if any(rare.intersection(values) for values in given.values()):
            true_options[option] = given
            mapping = replace(mapping, **{option: _masked(given, rare)})  # type: ignore[arg-type]
    return mapping, true_options


def _masked(option: dict[str, tuple[str, ...]], rare: set[str]) -> dict[str, tuple[str, ...]]:
    return {
        column: tuple(dict.fromkeys(MASK if value in rare else value for value in values))
        for column, values in option.items()
    }


def _tallies(column: str, tallies: Sequence[Tally], hidden: set[Cell]) -> tuple[Tally, ...]:
    shown = tuple(tally for tally in tallies if (column, tally.label) not in hidden)
    pooled = [tally for tally in tallies if (column, tally.label) in hidden]
    if not (shown and pooled):
        return shown
    return *shown, Tally(POOL, sum(t.people for t in pooled), sum(t.incomplete for t in pooled))


def _runs(
    found: Exploration, set_up: str, reword: Callable[[Sequence[str]], tuple[str, ...]]
) -> Exploration:
    """Number the runs, since a digest of a small table can be undone by trying every table."""
    numbers = {set_up: OWN_SET_UP}

    def number(digest: str) -> str:
        return numbers.setdefault(digest, f"saved {len(numbers)}")

    def safe(run: Run) -> Run:
        digests = {"key": number(run.key), "data": number(run.data), "peers": number(run.peers)}
        run = replace(run, warnings=reword(run.warnings))
        return replace(run, **digests, failure=run.failure and FAILED)  # type: ignore[arg-type]

    def alternatives(part: Alternatives | None) -> Alternatives | None:
        return part and replace(part, runs=tuple(map(safe, part.runs)))

    return replace(
        found,
        runs=tuple(map(safe, found.runs)),
        subsets=alternatives(found.subsets),
        missing_data=alternatives(found.missing_data),
    )
