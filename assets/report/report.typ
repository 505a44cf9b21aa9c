// The PDF's layout. core/report/pdf.py hands over the document, whose strings are only ever text.
#let doc = json(bytes(sys.inputs.document))
#let (ink, soft, ruling, shade) = ("#1f2a33", "#4d5a66", "#cfd7de", "#f4f6f8").map(rgb)
#let verdicts = (
  stable: ("#eef4f9", "#1f6394"),
  caution: ("#fdf5e3", "#a86a00"),
  unreliable: ("#fbeeea", "#b3401a"),
)
#let direction(of) = if of.right_to_left { rtl } else { ltr }
#let (width, height) = (490pt, 738pt)

#set document(title: doc.title.text, author: doc.author)
#set page(
  paper: "a4",
  margin: (x: (210mm - width) / 2, top: 48pt, bottom: 297mm - height - 48pt),
  footer: context align(center, text(8pt, soft, dir: ltr, counter(page).display("1 / 1", both: true))),
)
#set text(9pt, ink, font: "DejaVu Sans", lang: doc.language, dir: direction(doc), hyphenate: false)
#set par(leading: if doc.right_to_left { 0.8em } else { 0.6em }, spacing: 1em)
#set list(spacing: if doc.right_to_left { 1em } else { 0.8em })
#set figure(numbering: none, gap: 0.6em)
#show figure.caption: caption => align(start, text(0.88em, soft, caption.body))
#show heading.where(level: 1): set text(0.98em)
#show heading.where(level: 2): set text(0.9em)
#show heading: set block(above: 1.5em, below: 0.8em)
// A digest or a long name may break anywhere. Arabic letters must stay joined.
#show regex("[^\s\p{Arabic}\p{Hebrew}\p{Cf}]{24,}"): word => {
  if not word.has("text") { return }
  // A box has no direction of its own, so Arabic around it would turn its pieces about.
  let parts = word.text.clusters().chunks(4).map(part => box(text(dir: ltr, part.join()))).join()
  if doc.right_to_left { "\u{2066}" + parts + "\u{2069}" } else { parts }
}

#let bullets(points) = list(
  tight: false,
  ..points.map(((title, body)) => if title == "" { [#body] } else [#strong(title) #body]),
)
#let shaded(body, fill: shade, ..look) = block(body, fill: fill, inset: 0.8em, width: 100%, ..look)
#let line(each) = text(dir: direction(each), par(each.text))

#let paragraph(part) = {
  if part.style == "lead" { block(above: 1.3em, text(1.3em, par(part.text))) }
  else if part.style == "aside" { text(0.85em, soft, par(part.text)) }
  else if part.style == "code" {
    shaded(text(0.85em, font: ("DejaVu Sans Mono", "DejaVu Sans"), dir: ltr, par(part.text)))
  } else { par(part.text) }
}

#let verdict(part) = {
  let (fill, edge) = verdicts.at(part.code).map(rgb)
  let stroke = if doc.right_to_left { (right: 3pt + edge) } else { (left: 3pt + edge) }
  shaded(fill: fill, stroke: stroke, {
    par[#strong(part.name) #part.meaning]
    if part.warnings != () { bullets(part.warnings.map(each => ("", each))) }
  })
}

// A tall chart floats, so that the text after it fills the page that it does not fit on.
#let chart(part, scale) = figure(
  image(bytes(part.svg), format: "svg", alt: part.alt, width: calc.min(scale, 660 / part.height) * 100%),
  caption: if part.caption != "" { part.caption },
  placement: if part.caption != "" and part.height > 0.45 * height.pt() { bottom },
)

#let grid(part) = block(above: 1.3em, below: 1.3em, breakable: part.rows.len() > 10, {
  block(sticky: true, below: 0.5em, text(0.88em, soft, strong(part.caption)))
  set text(part.size * 1pt)
  table(
    columns: part.widths.map(each => each * 1fr),
    align: (x, y) => (if part.numeric.at(x) { right } else { start }) + (if y == 0 { bottom } else { top }),
    // Words would touch the digits that end the column before them.
    inset: (x, y) => (y: 0.5em, right: 0.4em, left: {
      let follows = x > 0 and part.numeric.at(x - 1) and not part.numeric.at(x)
      if follows and not doc.right_to_left { 1em } else { 0.4em }
    }),
    stroke: (x, y) => (bottom: if y == 0 { 0.6pt + soft } else { 0.4pt + ruling }),
    table.header(..part.header.map(strong)),
    ..part.rows.flatten().map(each => table.cell(breakable: each.len() > 600, each)),
  )
})

#let elements(parts, scale: 1) = for part in parts {
  if part.kind == "Heading" { heading(level: part.level - 1, part.text) }
  else if part.kind == "Text" { paragraph(part) }
  else if part.kind == "Bullets" { bullets(part.points) }
  else if part.kind == "Quotation" { shaded(part.lines.map(line).join()) }
  else if part.kind == "Verdict" { verdict(part) }
  else if part.kind == "Figure" { chart(part, scale) }
  else { grid(part) }
}

#let brief(scale) = block(width: width, {
  set text(9.5pt * scale)
  show heading.where(level: 1): set text(0.85em)
  show heading: set block(above: 1.2em, below: 0.7em)
  block(width: 100%, text(1.8em, weight: "bold", line(doc.title)))
  elements(doc.brief, scale: scale)
})

// The first page is set in the largest type at which it is one page.
#context {
  let scales = range(100, 58, step: -3).map(each => each / 100)
  let fitting = scales.find(scale => measure(brief(scale)).height <= height)
  brief(if fitting == none { scales.last() } else { fitting })
}
#if doc.body != () {
  pagebreak()
  elements(doc.body)
}
