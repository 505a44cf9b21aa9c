"""What a result did with blanks, and what it assumes about them, in words."""

from ..inference.answer import Answer
from ..language import listed, msg, plural


def blank_assumptions(result: Answer) -> dict[str, str]:
    """The assumption about blanks under the rule in use, by a short title. Empty without blanks."""
    x, v = result.sometimes_missing, result.always_observed
    patterns = [set(each.blank) for each in result.patterns.modelled] if result.patterns else []
    blank = [name for name in (*v, *x) if any(name in pattern for pattern in patterns)]
    # Where X is only ever blank as a whole, the two rules assume the same.
    by_pattern = result.settings.missingness == "by-pattern" and any(p != set(x) for p in patterns)
    stated: dict[str, str] = {}
    if result.complete < result.observed and not by_pattern:
        stated[msg("Missing at random")] = (
            msg(
                "Among people on the same lists and alike in {known}, those with a blank in "
                "{columns} resemble those without.",
                known=listed(v),
                columns=listed(x, "or"),
            )
            if v
            else msg(
                "Among people on the same lists, those with a blank in {columns} resemble those "
                "without.",
                columns=listed(x, "or"),
            )
        )
    if one_by_one := [name for name in blank if by_pattern or name in v]:
        stated[msg("Missing at random, pattern by pattern")] = msg(
            "Where {columns} is blank, the unknown values resemble those of complete records that "
            "are on the same lists and alike in the details that are known. So a blank may depend "
            "on the lists and on known details, but not on the value that it hides.",
            columns=listed(one_by_one, "or"),
        )
    return stated


def known_values(result: Answer) -> list[str]:
    """Sentences that count the incomplete records' known values: those used, and those given up."""
    use = result.patterns
    if use is None:
        return []
    said: list[str] = []
    if use.values_kept:
        said.append(
            plural(
                "This estimate uses {count} known value in an incomplete record that the paper's "
                "all-or-nothing rule would have dropped.",
                "This estimate uses {count} known values in incomplete records that the paper's "
                "all-or-nothing rule would have dropped.",
                use.values_kept,
            )
        )
    if use.values_given_up and result.settings.missingness == "by-pattern":
        said.append(
            plural(
                "The rarest patterns of blanks were pooled, from {found} to {left}, which gave up "
                "{count} known value.",
                "The rarest patterns of blanks were pooled, from {found} to {left}, which gave up "
                "{count} known values.",
                use.values_given_up,
                found=use.found,
                left=len(use.modelled),
            )
        )
    elif use.values_given_up:
        said.append(
            plural(
                "The paper's all-or-nothing rule dropped {count} known value in an incomplete "
                "record, which the pattern-by-pattern rule can use.",
                "The paper's all-or-nothing rule dropped {count} known values in incomplete "
                "records, which the pattern-by-pattern rule can use.",
                use.values_given_up,
            )
        )
    return said
