"""The parts of a report after its first page, in order."""

from .analysis import AnyAnalysis, LatentAnalysis
from .appendix import appendix
from .blocks import Part
from .body import body
from .latent_parts import alone, beside_main


def contents(analysis: AnyAnalysis) -> list[Part]:
    if isinstance(analysis, LatentAnalysis):
        return list(alone(analysis))
    return [*body(analysis), *beside_main(analysis), *appendix(analysis)]
