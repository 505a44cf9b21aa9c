"""Text that is kept with its values, and worded in the reader's language when it is shown.

A `Message` is a ``str`` that holds its English, so programs can use it as any other text. Write
each as a whole sentence with named places, and give the template as a literal:

    msg("“{column}” is not in the file.", column=name)
    plural("{count} record was set aside.", "{count} records were set aside.", count)
    msg("The total is {total}.", total=figure(total, ",.0f"))

A value is a user's text, a whole number, or another message: a `figure`, a `day`, names that are
`listed`, or a label. Only `joined` puts messages together. An f-string, ``+`` or any method of
``str`` gives plain English, and so does a pandas column unless `table_of` made it.

Whatever shows text calls `worded` or `worded_table` on it last. Those leave plain text as it is.
"""

from .catalogue import LANGUAGES, RIGHT_TO_LEFT, Language
from .message import Message, day, figure, joined, listed, msg, msg_in, plural
from .speaking import current_language, speaking, worded
from .tables import table_of, worded_table

__all__ = [
    "LANGUAGES",
    "RIGHT_TO_LEFT",
    "Language",
    "Message",
    "current_language",
    "day",
    "figure",
    "joined",
    "listed",
    "msg",
    "msg_in",
    "plural",
    "speaking",
    "table_of",
    "worded",
    "worded_table",
]
