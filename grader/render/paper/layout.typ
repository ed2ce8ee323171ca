// How sheets and keys look. The code that follows this file calls these functions, and hands
// them all its text as strings.

#let grey = rgb("#565e69")
#let hairline = 0.4pt + rgb("#c4c8ce")
#let soft(body) = text(fill: grey, size: 0.9em, body)

#let top-margin = 24mm
#let bottom-margin = 18mm

#let paper(size: "a4", lang: "en", title: "", body) = {
  set document(title: title, date: none)
  set page(paper: size, margin: (x: 20mm, top: top-margin, bottom: bottom-margin))
  set text(font: "Libertinus Serif", size: 11pt, lang: lang)
  set par(leading: 0.6em, spacing: 0.95em)
  set list(indent: 1em)
  set enum(indent: 1em)
  set math.mat(align: left, column-gap: 1em, row-gap: 0.5em)
  show math.equation: set text(font: ("New Computer Modern Math", "Libertinus Serif"))
  show raw.where(block: true): block.with(width: 100%, inset: 6pt, fill: luma(246))
  body
}

// Mathematics

#let words(body) = text(font: "Libertinus Serif", body)

// With its true height, so that the fractions of two lines do not touch.
#let large(body) = text(top-edge: "bounds", bottom-edge: "bounds", math.equation(math.display(body)))

// What cannot wrap is shrunk to the width of an indented line.
#let fit(body, room: 155mm) = context {
  let width = measure(body).width
  if width <= room { box(body) } else {
    box(scale(room / width * 100%, reflow: true, box(width: width + 1pt, body)))
  }
}

#let working(..terms) = terms.pos().map(box).join(sym.zws)
#let spaced(..formulas) = formulas.pos().join(h(2em, weak: true) + sym.zws)

// Prose

#let paragraph(body) = parbreak() + body + parbreak()
#let centred(body) = block(width: 100%, align(center, body))
#let aside(body) = block(inset: (left: 1em, y: 0.3em), stroke: (left: 1.5pt + luma(200)), body)
#let rule() = line(length: 100%, stroke: hairline)
#let titled(size, body) = block(above: 1.5em, below: 0.9em, sticky: true, text(size, strong(body)))
#let section = titled.with(13pt)
#let subtitle = titled.with(11.5pt)

#let ruled(sides, heads, ..cells) = table(
  columns: sides.len(),
  align: (x, _) => sides.at(x) + horizon,
  stroke: (_, y) => (bottom: if y == 0 { 0.6pt } else { hairline }),
  table.header(..heads.map(strong)),
  ..cells,
)

// Figures

// At its own size times `zoom`, unless that is too large for its place.
#let sized(source, format, zoom, tallest) = layout(place => {
  let own = measure(image(source, format: format))
  let factor = calc.min(zoom, place.width / own.width, tallest / own.height)
  image(source, format: format, width: own.width * factor)
})

#let picture(file) = sized(file, auto, 1, 85mm)
#let drawing(svg, caption, zoom: 0.85) = {
  sized(bytes(svg), "svg", zoom, 75mm)
  block(above: 0.5em, soft(caption))
}
#let plot = drawing.with(zoom: 0.72)

#let figures(..all) = for pair in all.pos().chunks(2) {
  block(breakable: false, grid(columns: (1fr,) * pair.len(), gutter: 1em, align: center + bottom, ..pair))
}

// Pages

#let masthead(title) = block(
  width: 100%, inset: (bottom: 0.7em), below: 1.1em, stroke: (bottom: 1pt), text(17pt, strong(title)),
)

// On one page, if one can hold it.
#let together(body) = block(above: 2.2em, layout(place => {
  let room = page.height - top-margin - bottom-margin - 5mm
  block(breakable: measure(body, width: place.width).height > room, body)
}))

// One student's pages. They take whole sheets of paper, and a blank back bears the name too.
#let booklet(name, id, title, body) = {
  pagebreak(weak: true, to: "odd")
  let who = if name == "" { strong(id) } else { box(strong(name)) + " · " + box(id) }
  set page(
    header: text(if (name + id).len() > 150 { 6pt } else { 11pt }, who),
    footer: align(center, soft(context counter(page).display())),
  )
  counter(page).update(1)
  place(hide(heading((id + " " + name).trim())))
  masthead(title)
  body
  pagebreak(weak: true, to: "odd")
}

#let answer-box = rect(width: 100%, height: 8mm, radius: 2pt, stroke: 0.5pt + grey)
#let formula-box = rect(width: 100%, height: 14mm, radius: 2pt, stroke: 0.5pt + grey)

// On as few lines as will hold them in even columns.
#let lettered(options) = layout(place => {
  let cells = options.map(((letter, body)) => grid(columns: (1.6em, auto), strong(letter + ")"), body))
  let widest = calc.max(..cells.map(cell => measure(cell).width)) + 4mm
  let most = calc.max(1, calc.floor(place.width / widest))
  let columns = calc.ceil(cells.len() / calc.ceil(cells.len() / most))
  grid(columns: (1fr,) * columns, row-gutter: 0.7em, align: left + horizon, ..cells)
})

#let answer-row(what, worth, name, is-formula, options) = block(breakable: false, spacing: 1.6mm, {
  grid(
    columns: (1fr, auto, if is-formula { 80mm } else if options == () { 55mm } else { 22mm }),
    column-gutter: 0.8em,
    align: (left + horizon, right + horizon, horizon),
    [#what #box(soft(worth))], raw(name), if is-formula { formula-box } else { answer-box },
  )
  if options != () { block(above: 1.8mm, inset: (left: 1em, bottom: 2.2mm), lettered(options)) }
})

#let answer-boxes(..asks) = block(
  above: 1.3em,
  breakable: asks.pos().len() > 10 or asks.pos().any(ask => ask.last() != ()),
  for ask in asks.pos() { answer-row(..ask) },
)

// The boxes go beside the figure where that saves room, so that two exercises fit on a page.
#let figure-and-boxes(figure, ..asks) = layout(place => {
  let boxes = grid(
    columns: (1fr, auto),
    column-gutter: 0.6em,
    row-gutter: (1.3mm, 2.2mm) * asks.pos().len(),
    align: horizon,
    ..for (what, worth, name, ..) in asks.pos() {
      (grid.cell(colspan: 2, text(10pt)[#what #box(soft(worth))]), answer-box, raw(name))
    },
  )
  let beside = grid(
    columns: (1fr, 68mm), gutter: 1.5em, align: (center + horizon, left + horizon), figure, boxes,
  )
  let under = figures(figure) + answer-boxes(..asks)
  let height(body) = measure(body, width: place.width).height
  if height(beside) < calc.min(height(under), 120mm) { block(breakable: false, beside) } else { under }
})

#let advice(body) = block(above: 0.95em, soft(body))

#let step(caption, ..rows) = block(breakable: false, above: 1.1em, {
  caption
  set par(leading: 0.75em)
  for row in rows.pos() { block(above: 0.7em, inset: (left: 1.2em), row) }
})

#let free-body(svg, equations) = block(breakable: false, above: 1.1em, grid(
  columns: (66mm, 1fr),
  column-gutter: 1em,
  align: (center + horizon, left + horizon),
  sized(bytes(svg), "svg", 0.68, 55mm),
  equations,
))

#let measured(name, unit) = name + linebreak() + soft(if unit == "" { sym.space.nobreak } else { unit })

#let key-table(header, title, heads, cells, formulas: (), sideways: false) = page(
  flipped: sideways,
  header: soft(header),
  footer: align(center, soft(context counter(page).display())),
  {
    masthead(title)
    for formula in formulas { block(formula) }
    set text(9pt, number-width: "tabular")
    table(
      columns: (auto, 1fr) + (auto,) * (heads.len() - 2),
      align: (x, _) => if x < 2 { left } else { right },
      inset: (x: 6pt, y: 3.5pt),
      stroke: (_, y) => if y == 0 { (bottom: 0.6pt) },
      fill: (_, y) => if y > 0 and calc.even(y) { luma(243) },
      table.header(..heads),
      ..cells,
    )
  },
)
