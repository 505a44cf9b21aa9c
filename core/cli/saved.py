"""The ``show``, ``check`` and ``reapply`` commands, which start from a saved analysis."""

import json
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Iterator
from typing import Any

from ..api import reapply
from ..explore.terminal import exploration_text
from ..language import joined, msg
from ..latent import LatentClasses
from ..report import Agreement, Analysis, Outputs, open_analysis, to_json, words
from ..words.terminal import block_text
from . import reading_options, sharing_options
from .estimation_options import add_running_arguments
from .inputs import add_files, add_json
from .output import print_json, print_text, terminal_progress

NOT_REPRODUCED = 1


def add_command(subparsers: Any) -> None:
    def command(name: str, summary: str, run: Callable[[Namespace], int]) -> ArgumentParser:
        parser: ArgumentParser = subparsers.add_parser(name, help=summary, description=summary)
        parser.set_defaults(run=run)
        parser.add_argument("analysis", metavar="ANALYSIS.json", help="a saved analysis")
        add_json(parser)
        return parser

    sharing_options.add_outputs(command("show", "show a saved analysis, without its data", _show))

    check = command("check", "rerun a saved analysis, and say whether the numbers agree", _check)
    add_files(check, "the file that was analysed")
    add_running_arguments(check)

    newer = command("reapply", "use a saved analysis's settings on a newer file", _reapply)
    add_files(newer, "a file with the same columns")
    sharing_options.add_arguments(newer)
    reading_options.add_arguments(newer)
    add_running_arguments(newer)


def _show(args: Namespace) -> int:
    outputs = Outputs(args.report, args.workbook, brief=args.brief, language=args.language or "en")
    outputs.check([args.analysis])
    saved = open_analysis(args.analysis)
    for digest in (saved.origin.digest, *(part.digest for part in saved.origin.parts)):
        outputs.check(digest=digest)
    outputs.write(saved)
    if args.json:
        print_json(json.loads(to_json(saved))["analysis"] | {"result": saved.result.to_dict()})
        return 0
    sharing = saved.sharing
    source = words.saved_from(saved)
    passages = (
        "\n".join(filter(None, (saved.title, sharing.author, source))),
        sharing.notes,
        repr(saved.result),
        *(_explored(saved) if isinstance(saved, Analysis) else ()),
        block_text(joined([words.protection(saved), words.kept_names(saved)])),
    )
    print_text("\n\n".join(filter(None, passages)))
    return 0


def _explored(saved: Analysis) -> Iterator[str]:
    yield exploration_text(saved.exploration, saved.result, with_result=False)
    if latent := saved.exploration.latent_classes:
        yield joined([msg("Another model: latent classes"), repr(latent)], "\n\n")


def _check(args: Namespace) -> int:
    found = _rerun(args)
    if args.json:
        figures = {name: {"saved": a, "now": b} for name, (a, b) in found.figures.items()}
        outcome = {"same_file": found.same_file, "numbers_agree": found.numbers_agree}
        outcome["method_revised"] = found.method_revised
        print_json({**outcome, "sentence": found.sentence, "figures": figures})
    else:
        print_text(f"{block_text(found.sentence)}\n\n{block_text(found.table())}")
    return 0 if found.same_file and found.numbers_agree else NOT_REPRODUCED


def _reapply(args: Namespace) -> int:
    found = _rerun(args, **sharing_options.options_from(args), **reading_options.options_from(args))
    if args.json:
        plain = found.result.to_dict()
        print_json({"latent_classes": plain} if isinstance(found.result, LatentClasses) else plain)
    else:
        print_text(f"{found.result!r}\n\n{block_text(found.sentence)}")
    return 0


def _rerun(args: Namespace, **options: Any) -> Agreement:
    where = {"workers": args.workers, "cluster": args.cluster}
    with terminal_progress() as progress:
        return reapply(args.analysis, args.file, **options, **where, progress=progress)
