"""From results to charts.

Each chart is described once, as the plain data of `description`. `interactive` draws a description
with Plotly for the pages, and `static` draws it as a picture for documents. `layouts` has the
usual shapes: rows of intervals, a curve with its band, bars with intervals, and a grid of marks.
"""
