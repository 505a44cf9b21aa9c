"""What a result did with blanks, and what it assumes about them, in words."""

from typing import TYPE_CHECKING

from ..wording import counted, join_words

if TYPE_CHECKING:
    from .result import Result


def blank_assumptions(result: "Result") -> dict[str, str]:
    """The assumption about blanks under the rule in use, by a short title. Empty without blanks."""
    x, v = result.sometimes_missing, result.always_observed
    patterns = [set(each.blank) for each in result.patterns.modelled] if result.patterns else []
    blank = [name for name in (*v, *x) if any(name in pattern for pattern in patterns)]
    # Where X is only ever blank as a whole, the two rules assume the same.
    by_pattern = result.settings.missingness == "by-pattern" and any(p != set(x) for p in patterns)
    stated = {}
    if result.complete < result.observed and not by_pattern:
        lacking = join_words(x, "or")
        stated["Missing at random"] = (
            f"Among people on the same lists and alike in {join_words(v)}, those with a blank in "
            f"{lacking} resemble those without."
            if v
            else f"Among people on the same lists, those with a blank in {lacking} resemble those "
            "without."
        )
    if one_by_one := [name for name in blank if by_pattern or name in v]:
        stated["Missing at random, pattern by pattern"] = (
            f"Where {join_words(one_by_one, 'or')} is blank, the unknown values resemble those of "
            "complete records that are on the same lists and alike in the details that are known. "
            "So a blank may depend on the lists and on known details, but not on the value that "
            "it hides."
        )
    return stated


def known_values(result: "Result") -> list[str]:
    """Sentences that count the incomplete records' known values: those used, and those given up."""
    use = result.patterns
    if use is None:
        return []
    said = []
    if use.values_kept:
        said.append(
            f"This estimate uses {counted(use.values_kept, 'known value')} in incomplete records "
            "that the paper's all-or-nothing rule would have dropped."
        )
    given_up = counted(use.values_given_up, "known value")
    if len(use.modelled) < use.found and result.settings.missingness == "by-pattern":
        said.append(
            f"The records have {use.found:,} patterns of blanks. The rarest were pooled, which "
            f"left {len(use.modelled):,} patterns and gave up {given_up}."
        )
    elif use.values_given_up:
        said.append(
            f"The paper's all-or-nothing rule dropped {given_up} in incomplete records, which "
            "the pattern-by-pattern rule can use."
        )
    return said
