"""The total divided into groups. See docs/extensions.md, "Groups".

`levels` and `membership` say who is in which group, `scores` and `totals` estimate each group,
`joining` joins the thin ones, and `names` and `sentences` word the outcome.
"""
