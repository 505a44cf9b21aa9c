"""The installed `uncounted` command. The wheel puts this file beside app.py and core.

In a checkout, run.py opens the dashboard through it too.
"""

import sys
from importlib import import_module
from pathlib import Path

STREAMLIT_FLAGS = ("--server.", "--browser.", "--theme.", "--client.", "--logger.")
OPENING = "Opening Uncounted in your browser. Keep this window open; Ctrl+C ends it."
HELP = "With no command, opens the dashboard. Streamlit's flags apply, as in --server.port 8600.\n"


def main() -> int:
    arguments = sys.argv[1:]
    if not arguments or arguments[0].startswith(STREAMLIT_FLAGS):
        return open_dashboard(arguments)
    if arguments[0] in ("-h", "--help"):
        print(HELP)
    return int(import_module(".core.cli.main", __package__).main(arguments))


def open_dashboard(flags: list[str]) -> int:
    from streamlit.web.cli import main as streamlit

    here = Path(__file__).resolve().parent
    root = here if (here / "app.py").exists() else here.parent
    sys.path.insert(0, str(root))  # as Streamlit will for the pages
    room = import_module("pages.visitor.room")
    try:
        room.limit()
    except ValueError:
        sys.exit(f"{room.VARIABLE} must be a whole number of megabytes, such as 4096.")
    # A request that arrives before the first page would otherwise set off Streamlit's look-ups.
    import_module("pages.visitor.privacy").keep_data_on_this_machine()
    print(OPENING, flush=True)
    return int(streamlit(["run", str(root / "app.py"), *flags], prog_name="uncounted"))


if __name__ == "__main__":
    sys.exit(main())
