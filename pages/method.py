"""The idea, the assumptions and how to read a result."""

import streamlit as st

from core.charts.direction import fenced_line
from core.language import msg, worded
from core.words.summary import CONCERN_MEANINGS, VERDICT_MEANINGS
from pages.sections.answer import show_estimator_meanings
from pages.widgets.display import page_header, show_points, show_verdict
from pages.widgets.text import plain

AUTHORS = "Mateo Dulce Rubio, Edward H. Kennedy, Nicholas P. Jewell"
PAPER = (
    "Doubly Robust Machine Learning for Population Size Estimation with Missing Covariates: "
    "Application to Gaza Conflict Mortality"
)


def say(*paragraphs: str) -> None:
    st.markdown("\n\n".join(map(plain, paragraphs)))


def say_with_symbols(paragraph: str) -> None:
    """The paragraph's formulas stand between dollar signs, which `plain` would escape."""
    st.markdown(worded(paragraph))


page_header(msg("Method"), msg("How overlapping lists reveal the people whom all of them missed."))

st.header(plain(msg("The idea")), anchor=False)
say(
    msg(
        "Suppose a hospital recorded 600 deaths, and a separate survey found 300. Of the survey's "
        "300, the hospital had 100: one in three. If the hospital caught one in three of all "
        "deaths, there were about 1,800. The two lists hold 800 different people, so about 1,000 "
        "are on neither."
    ),
    msg(
        "Real lists reach some people more easily than others. So Uncounted makes this comparison "
        "among people who are alike in the columns you choose, such as sex, age or place, and adds "
        "up the results. Where a detail is blank, the record is neither dropped nor given an "
        "invented value. It keeps the details that are known, and the complete records like it "
        "stand in for the rest."
    ),
)

st.header(plain(msg("What must be true")), anchor=False)
say(
    msg(
        "No check on the data can confirm these. They need your knowledge of how the lists were "
        "made."
    )
)
show_points(
    {
        msg("The lists are not all tied together (no highest-order interaction)"): msg(
            "With two lists: among people who are alike, being on one does not change the chance "
            "of being on the other. With three, any two may be tied, as long as that tie is "
            "equally strong on and off the third. More lists extend this in the same way."
        ),
        msg("The gaps do not depend on the missing values (missing at random)"): msg(
            "Whether an age is blank may depend on which lists hold the person, and on the details "
            "that are known about them. Given those, the blank ages must resemble the ages in "
            "complete records. The paper's all-or-nothing rule is stricter: there a blank may "
            "depend only on the lists and the always-known columns."
        ),
        msg("The records are linked without error"): msg(
            "Each person appears once, with every list they are on. Missed matches tend to push "
            "the estimate up, and false matches to push it down."
        ),
    }
)
say(
    msg(
        "People whom no list could ever have recorded are outside the estimate. The Assumptions "
        "page shows how far the answer moves if one of these points is wrong."
    )
)

st.header(plain(msg("Reading the result")), anchor=False)
advice = msg("Quote the headline, always with its interval.")
reason = msg(
    "The interval covers chance variation. It does not cover a wrong assumption or errors of "
    "linkage. The headline is the adjusted estimate, unless you ask for the paper's one-step, "
    "whose interval misses the true number more often."
)
st.markdown(f"**{plain(advice)}** {plain(reason)}")
show_estimator_meanings()
say(msg("Every result carries a verdict on its computation:"))
for verdict in VERDICT_MEANINGS:
    show_verdict(verdict)
say(msg("A verdict short of stable says which of two troubles the estimate has:"))
show_points(
    {
        msg("Imprecise"): CONCERN_MEANINGS["imprecise"],
        msg("May be off"): CONCERN_MEANINGS["may_be_off"],
    }
)

with st.expander(plain(msg("The formulas"))):
    say_with_symbols(
        msg(
            "Each of the $N$ records has a profile $y$, which says which lists it is on, "
            "always-known covariates $v$ and sometimes-missing covariates $x$. Its pattern $r$ "
            "says which of them are blank, and $z_r$ stands for those that are known. The sign "
            "$s_y$ is $+1$ if $y$ is on an odd number of lists, and $-1$ otherwise."
        )
    )
    say_with_symbols(
        msg(
            "Among the recorded, the learner estimates $q_y(v,x)$, the chance of profile $y$, and "
            "$O_r(y,z_r)$, the odds that a record has pattern $r$ and not the complete one."
        )
    )
    say(
        msg(
            "The number unseen for each person seen, and a record's score if nothing were ever "
            "blank, are"
        )
    )
    st.latex(r"m(v,x) = \prod_{y \ne 0} q_y(v,x)^{s_y}, \qquad h = 1 + s_y \frac{m(v,x)}{q_y(v,x)}")
    say_with_symbols(
        msg(
            "The plug-in adds up $1 + m$, averaged over whatever is blank. With $h_r$ the mean of "
            "$h$ among complete records with the same $y$ and $z_r$, the one-step score is"
        )
    )
    st.latex(
        r"\varphi = \begin{cases} h + \sum_t O_t \, (h - h_t) & r = \varnothing \\ "
        r"h_r & r \ne \varnothing \end{cases}"
    )
    say_with_symbols(
        msg("The paper's score is the case of one pattern, in which all of $x$ is blank.")
    )
    say(
        msg(
            "Each record is scored by models that never saw it (cross-fitting). The total, the "
            "share recorded and the total's variance are"
        )
    )
    st.latex(
        r"\hat n = \sum_i \varphi_i, \qquad \hat\psi = \frac{N}{\hat n}, \qquad "
        r"\mathrm{Var}(\hat n) = N\,\mathrm{var}(\varphi) + \hat n\,(1/\hat\psi - 1)"
    )
    say_with_symbols(
        msg(
            "Several random splits are averaged, and their spread is added to the variance. The "
            "adjusted estimate then takes off the bias that errors in $q_y$ are estimated to leave."
        )
    )

st.header(plain(msg("Source")), anchor=False)
st.markdown(fenced_line(f"{AUTHORS}, *{PAPER}*.", is_message=False))
say(msg("Uncounted is an independent implementation."))
