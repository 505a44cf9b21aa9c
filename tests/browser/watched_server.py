"""Start the dashboard, printing every file that it opens to write and every address it calls."""

import os
import sys

from streamlit.web.cli import main

WATCHED = "WATCHED"


def watch(event, arguments):
    if event == "open" and not isinstance(arguments[0], int):
        path, _, flags = arguments
        if flags & (os.O_WRONLY | os.O_RDWR) and path != os.devnull:
            print(WATCHED, "writes", path, flush=True)
    elif event in ("socket.bind", "socket.connect", "socket.sendto"):
        print(WATCHED, event, arguments[1][0], flush=True)


if __name__ == "__main__":
    sys.addaudithook(watch)
    main(["run", "app.py", *sys.argv[1:]])
