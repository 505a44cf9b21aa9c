"""The idea, the assumptions and how to read a result."""

import streamlit as st

from core.inference.summary import VERDICT_MEANINGS
from pages.parts.answer import show_estimator_meanings
from pages.shared.widgets import page_header, show_verdict

page_header("Method", "How overlapping lists reveal the people whom all of them missed.")

st.header("The idea", anchor=False)
st.markdown(
    """
Suppose a hospital recorded 600 deaths, and a separate survey found 300. Of the survey's 300, the
hospital had 100: one in three. If the hospital caught one in three of *all* deaths, there were
about 1,800. The two lists hold 800 different people, so about 1,000 are on neither.

Real lists reach some people more easily than others. So Uncounted makes this comparison among
people who are alike in the columns you choose, such as sex, age or place, and adds up the results.
Where a sometimes-missing detail is blank, the record is neither dropped nor given an invented
value: the complete records like it stand in for it.
"""
)

st.header("What must be true", anchor=False)
st.markdown(
    """
No check on the data can confirm these. They need your knowledge of how the lists were made.

1. **The lists are not all tied together** (*no highest-order interaction*). With two lists: among
   people who are alike, being on one does not change the chance of being on the other. With three,
   any two may be tied, as long as that tie is equally strong on and off the third. More lists
   extend this in the same way.
2. **The gaps do not depend on the missing values** (*missing at random*). Whether an age is blank
   may depend on which lists hold the person, and on the always-known columns. Given those, it must
   not depend on the age itself.
3. **The records are linked without error.** Each person appears once, with every list they are on.
   Missed matches tend to push the estimate up, and false matches to push it down.

People whom no list could ever have recorded are outside the estimate. The Assumptions page shows
how far the answer moves if the first or the second point is wrong.
"""
)

st.header("Reading the result", anchor=False)
st.markdown(
    """
**Quote the one-step estimate, always with its interval.** The interval covers chance variation.
It does not cover a wrong assumption or errors of linkage.
"""
)
show_estimator_meanings()
st.markdown("Every result carries a verdict on its computation:")
for verdict in VERDICT_MEANINGS:
    show_verdict(verdict)

with st.expander("The formulas"):
    st.markdown(
        r"""
Each of the $N$ records has a profile $y$, which says which lists it is on, always-known covariates
$v$ and sometimes-missing covariates $x$. $R = 1$ if $x$ is known. The sign $s_y$ is $+1$ if $y$ is
on an odd number of lists, and $-1$ otherwise. The learner estimates, among the recorded:

- $q_y(v)$ and $q_y(v,x)$, the chance of profile $y$;
- $\pi(y,v)$, the chance that a record is complete.

The number unseen for each person seen, and its mean over $x$, are
"""
    )
    st.latex(r"m(v,x) = \prod_{y \ne 0} q_y(v,x)^{s_y}, \quad M(v) = \mathrm{E}[\,m(v,X) \mid v\,]")
    st.markdown(
        r"A record's plug-in score is $1 + M(v)$. With $\mu = M(v)/q_y(v)$, its one-step score is"
    )
    st.latex(
        r"\varphi = 1 + s_y \left( \mu + \frac{R}{\pi(y,v)}"
        r"\left( \frac{m(v,x)}{q_y(v,x)} - \mu \right) \right)"
    )
    st.markdown(
        "Each record is scored by models that never saw it (*cross-fitting*). The total, the "
        "share recorded and the total's variance are"
    )
    st.latex(
        r"\hat n = \sum_i \varphi_i, \qquad \hat\psi = \frac{N}{\hat n}, \qquad "
        r"\mathrm{Var}(\hat n) = N\,\mathrm{var}(\varphi) + \hat n\,(1/\hat\psi - 1)"
    )
    st.markdown("Several random splits are averaged, and their spread is added to the variance.")

st.header("Source", anchor=False)
st.markdown(
    "Mateo Dulce Rubio, Edward H. Kennedy and Nicholas P. Jewell, *Doubly Robust Machine Learning "
    "for Population Size Estimation with Missing Covariates: Application to Gaza Conflict "
    "Mortality*. Uncounted is an independent implementation."
)
