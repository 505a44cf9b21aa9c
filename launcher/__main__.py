"""The installed `uncounted` command. The wheel puts this file beside app.py and core."""

import sys
from importlib import import_module
from pathlib import Path

STREAMLIT_FLAGS = ("--server.", "--browser.", "--theme.", "--client.", "--logger.")
OPENING = "Opening Uncounted in your browser. Keep this window open; Ctrl+C ends it."
HELP = "With no command, opens the dashboard. Streamlit's flags apply, as in --server.port 8600.\n"


def main() -> int:
    arguments = sys.argv[1:]
    if not arguments or arguments[0].startswith(STREAMLIT_FLAGS):
        from streamlit.web.cli import main as streamlit

        print(OPENING, flush=True)
        app = str(Path(__file__).with_name("app.py"))
        return int(streamlit(["run", app, *arguments], prog_name="uncounted"))
    if arguments[0] in ("-h", "--help"):
        print(HELP)
    return int(import_module(".core.cli.main", __package__).main(arguments))


if __name__ == "__main__":
    sys.exit(main())
