/* Lays a tree out to a width and draws it, in the units of tree.css: characters across and half ems
 * down. Subtrees that do not fit are cut out as figures of their own. */
/* exported Figures, element, terms */
"use strict";

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

function terms(text) {
  const stretches = element("span", "terms");
  for (const [classes, characters] of text)
    stretches.append(classes ? element("span", classes, characters) : characters);
  return stretches;
}

class Figures {
  static GAP = 3;
  static LINE = 3;
  static TALLEST = 120;
  static MOST_PREMISES = 200;
  static CROSS = [
    ["", " "],
    ["sign strong", "✗"],
  ];

  /* `items` are as Replay gives them. Those whose ids are in `folded` hide their premises. */
  constructor(items, folded, columns) {
    this.columns = columns;
    for (let i = items.length - 1; i >= 0; i--) items[i].box = this.plan(items[i], folded);
    this.list = [];
    const pending = [[items[0].box, this.addFigure(items[0].box)]];
    while (pending.length) {
      const [box, figure] = pending.pop();
      if (box.item) box.item.figure = figure;
      if (box.cut) pending.push([box.cut, (box.figure = this.addFigure(box.cut))]);
      for (const premise of box.premises) pending.push([premise, figure]);
    }
    this.list.reverse().forEach((figure, index) => (figure.index = index));
    this.width = this.list.reduce((widest, { root }) => Math.max(widest, root.width), 1);
    this.height = this.list.reduce((sum, { root }) => sum + root.height + Figures.LINE, 0);
  }

  addFigure(root) {
    this.list.push({ root });
    return this.list.at(-1);
  }

  static length(text) {
    const wide = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/gu;
    text.columns ??= text.reduce((sum, [, part]) => sum + part.replace(wide, "  ").length, 0);
    return text.columns;
  }

  static sign(characters, more) {
    return Figures.arrange({ text: [["faint", characters]], premises: [], label: "", ...more });
  }

  /* The bar spans the premises' conclusions, and its own conclusion is centred under it. */
  static arrange(box) {
    const length = Figures.length(box.text);
    let [end, above] = [-Figures.GAP, 0];
    for (const premise of box.premises) {
      premise.x = end + Figures.GAP;
      end = premise.x + premise.width;
      above = Math.max(above, premise.height);
    }
    const [first, last] = [box.premises[0], box.premises.at(-1)];
    const left = first ? first.x + first.textX : 0;
    const right = last ? last.x + last.textX + Figures.length(last.text) : 0;
    box.barWidth = Math.max(right - left, length);
    const start = (left + right - box.barWidth) / 2;
    const shift = Math.max(0, -start);
    for (const premise of box.premises) premise.x += shift;
    box.barX = start + shift;
    box.textX = box.barX + (box.barWidth - length) / 2;
    const label = box.label ? 1 + 0.85 * box.label.length : 0;
    box.width = Math.max(end + shift, box.barX + box.barWidth + label);
    box.height = above + Figures.LINE + (box.label ? 1 : 0);
    return box;
  }

  plan(item, folded) {
    const text = item.state === "fails" ? [...item.text, ...Figures.CROSS] : item.text;
    const box = { item, text, label: item.label, premises: item.premises.map((p) => p.box) };
    box.isFolded = box.premises.length > 0 && folded.has(item.id);
    if (box.isFolded) box.premises = [Figures.sign("⋮")];
    if (box.premises.length > Figures.MOST_PREMISES) {
      const reached = item.premises.findLastIndex(({ state }) => state !== "unreached") + 1;
      const from = Math.max(0, reached - Figures.MOST_PREMISES);
      const before = from ? [Figures.sign(`${from} more …`)] : [];
      const after = box.premises.length - from - Figures.MOST_PREMISES;
      box.premises = [...before, ...box.premises.slice(from, from + Figures.MOST_PREMISES)];
      if (after) box.premises.push(Figures.sign(`… ${after} more`));
    }
    Figures.arrange(box);
    const least = Figures.length(text) + box.label.length + 1;
    for (const premise of box.premises.filter((p) => p.label).sort((a, b) => b.width - a.width)) {
      if (box.width <= Math.max(this.columns, least) && premise.height < Figures.TALLEST) continue;
      box.premises[box.premises.indexOf(premise)] = Figures.sign("D00", { cut: premise });
      Figures.arrange(box);
    }
    return box;
  }

  static placed(made, lengths) {
    for (const [name, value] of Object.entries(lengths)) made.style.setProperty(`--${name}`, value);
    return made;
  }

  /* `dress(box)` makes the element of a judgment or of a figure's name. */
  draw(figure, dress) {
    const { root } = figure;
    const drawing = Figures.placed(element("div", "drawing"), { w: root.width, h: root.height });
    const pending = [[root, 0, root.height - Figures.LINE]];
    while (pending.length) {
      const [box, x, y] = pending.pop();
      drawing.append(Figures.placed(dress(box), { x: x + box.textX, y }));
      if (box.label) {
        const bar = element("div", `bar ${box.item.state}`, terms([["name", box.label]]));
        drawing.append(Figures.placed(bar, { x: x + box.barX, y: y - 1, w: box.barWidth }));
      }
      for (const premise of [...box.premises].reverse())
        pending.push([premise, x + premise.x, y - 1 - Figures.LINE]);
    }
    const isCut = figure !== this.list.at(-1);
    const caption = isCut ? [element("figcaption", "cut", `D${figure.index + 1}`)] : [];
    return element("figure", "", ...caption, drawing);
  }
}
