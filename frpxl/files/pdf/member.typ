// One member: its verdict, inputs, drawings, rules and assumptions, and then its working.

#import "parts.typ": *
#import "working.typ": working

#let verdict(member) = {
  let known = (("Row", member.place), ..if member.case != "" { (("Governing combination", member.case),) }, ..member.beside)
  grid(
    columns: (1fr, auto),
    column-gutter: 12pt,
    heading(text(if member.mark.len() > 40 { 10pt } else { 16pt }, words(member.mark))),
    align(horizon, {
      if member.governing != "" [#capital(member.governing): utilisation #strong(member.utilisation)] else { member.result }
      h(8pt)
      badge(member.status, size: 13pt)
    }),
  )
  block(above: 8pt, known.map(((name, said)) => [#text(grey, words(name)) #words(said)]).join(h(1.2em)))
  if member.method != "" {
    block(above: 5pt, [#text(grey)[Method] #member.method. #faint(member.evidence.map(said => said + ".").join(" "))])
  }
  if member.notes != () {
    let (letters, ground) = data.colours.at(member.status).map(rgb)
    let edge = if member.status == "PASS" { shade } else if member.status == "ERROR" { ground } else { letters }
    block(above: 7pt, stroke: (left: 2pt + edge), inset: (left: 6pt, y: 2pt), member.notes.map(words).join(if member.status == "PASS" [; ] else { linebreak() }))
  }
  if member.remedies != "" {
    block(above: 7pt, [#text(grey)[Remedies (any one):] #words(member.remedies).])
  }
  if member.not_checked != () {
    block(above: 7pt, text(8.5pt)[#text(grey)[Not checked:] #member.not_checked.map(words).join[; ].])
  }
}

#let entries(groups) = table(
  columns: (1fr, auto, auto, auto),
  align: (left, left, right, left),
  inset: (x: 2.5pt, y: 2.7pt),
  ..for (name, found) in groups {
    if name != "" { (table.cell(colspan: 4, fill: shade, text(8pt, ink, strong(name))),) }
    for entry in found {
      let about = {
        entry.description
        if entry.at("reason", default: "") != "" { faint(", " + entry.reason) }
        if entry.at("equation", default: "") != "" { faint[, as #maths(entry.equation)] }
      }
      let value = words(entry.value, longest: 11)
      if entry.symbol != "" { (about, maths(entry.symbol), value, entry.unit) } else if entry.value.len() <= 12 {
        (table.cell(colspan: 2, about), value, words(entry.unit, longest: 6))
      } else { (table.cell(colspan: 4, [#about #h(0.8em) #h(1fr) #words(entry.value) #words(entry.unit)]),) }
    }
  },
)

// In two columns, as level as whole groups allow.
#let balanced(groups) = {
  let rows(some) = some.map(((_, found)) => found.len() + 1).sum(default: 0)
  let cuts = range(1, groups.len() + 1)
  let cut = cuts.sorted(key: cut => calc.max(rows(groups.slice(0, cut)), rows(groups.slice(cut)) + 0.5)).first()
  grid(columns: (1fr, 1fr), column-gutter: 12pt, entries(groups.slice(0, cut)), entries(groups.slice(cut)))
}

#let particulars(member) = {
  let title = section(if member.has_result [Inputs] else [Inputs as typed])
  let frame = data.frame.width * 1pt
  let drawings = member.drawings.slice(0, calc.min(2, member.drawings.len())).map(drawn)
  if drawings.len() == 1 {
    block(above: 10pt, grid(columns: (1fr, frame), column-gutter: 12pt, title + entries(member.inputs), ..drawings))
    return
  }
  if member.inputs != () { title + balanced(member.inputs) }
  if drawings != () { block(above: 10pt, grid(columns: (1fr, frame), row-gutter: 10pt, ..drawings)) }
}

#let assumed(found) = {
  let half = calc.ceil(found.len() / 2)
  section[Assumed]
  set text(8pt)
  block(breakable: found.len() > 40, balanced((("", found.slice(0, half)), ("", found.slice(half)))))
}

#let rules(found) = {
  let side(figure) = if figure.symbol != "" [#text(grey, maths(figure.symbol + " =")) #figure.value] else { figure.value }
  section[Rules]
  ruled(
    (1fr, auto, auto, auto, auto, auto, auto, auto),
    ("Rule", "Demand", "Capacity", "Unit", "Utilisation", "", "Verdict", "Clause"),
    align: (left, right, right, left, right, left + horizon, left, left),
    ..for rule in found {
      let colour = if rule.verdict == "fails" { alarm } else { ink }
      let marked(body) = if rule.verdict == "ok" { body } else { text(colour, strong(body)) }
      let bar = box(width: 18mm, height: 4.5pt, fill: shade, box(width: rule.share * 100%, height: 100%, fill: colour))
      (marked(capital(rule.name)), side(rule.demand), side(rule.capacity), rule.unit)
      (marked(rule.utilisation), bar, marked(rule.verdict), rule.clause)
    },
  )
}

#let pages-of(member) = {
  verdict(member)
  {
    set text(8.5pt)
    particulars(member)
    if member.rules != () { rules(member.rules) }
    if member.assumed != () { assumed(member.assumed) }
    // A third drawing comes last, so that the rules stay on the first page.
    if member.drawings.len() > 2 { block(above: 10pt, breakable: false, drawn(member.drawings.at(2))) }
  }
  if member.working != () { working(member.working, member.units) }
}
