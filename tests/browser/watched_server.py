"""Start the dashboard, printing every file that it opens to write and every address it uses.

For each file that a visitor loads, it also says when that visitor's state has left its memory.
"""

import os
import sys
import weakref

from streamlit.web.cli import main

from pages.visitor.state import State

WATCHED = "WATCHED"
GONE = "GONE"


def watch(event, arguments):
    if event == "open" and not isinstance(arguments[0], int):
        path, _, flags = arguments
        if flags & (os.O_WRONLY | os.O_RDWR) and path != os.devnull:
            print(WATCHED, "writes", path, flush=True)
    elif event in ("socket.bind", "socket.connect", "socket.sendto"):
        print(WATCHED, event, arguments[1][0], flush=True)


def load_and_watch(state, files, load=State.load_files):
    weakref.finalize(state, print, GONE, flush=True).atexit = False
    load(state, files)


if __name__ == "__main__":
    State.load_files = load_and_watch
    sys.addaudithook(watch)
    main(["run", "app.py", *sys.argv[1:]])
