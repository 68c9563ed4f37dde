/* Draws a scene where the C code laid it out. Every figure has its place from the start, and is
 * filled in when it comes near the screen. */

/** @typedef {{ box: Box, text: HTMLElement, extras: HTMLElement[], shown?: string }} DrawnBox */
/** @typedef {{ figure: Figure, frame: HTMLElement, drawn?: DrawnBox[] }} DrawnFigure */

class Stage {
  static PHONE_WIDTH = 600;

  /**
   * @param {HTMLElement} pane
   * @param {{ pointed?(node?: number): void, picked?(node: number): void, resized(): void }} listener
   */
  constructor(pane, listener) {
    this.pane = pane;
    this.characterWidth = this.advance();
    this.legendHtml = "";
    /** @type {Map<string, Node>} */
    this.parsed = new Map();
    this.sheet = element("div", "sheet");
    this.legend = element("div", "where");
    /** @type {Scene | undefined} */
    this.scene = undefined;
    /** @type {DrawnFigure[]} */
    this.figures = [];
    /** @type {Map<number | undefined, { box: Box, holder: DrawnFigure }>} */
    this.homes = new Map();
    /** @type {(box: Box) => Look | undefined} */
    this.look = () => undefined;
    /** @type {number | undefined} */
    this.current = undefined;
    this.watcher = new IntersectionObserver(
      (entries) => {
        const near = new Set(entries.filter((e) => e.isIntersecting).map((e) => e.target));
        for (const each of this.figures) if (near.has(each.frame)) this.fill(each);
      },
      { root: pane, rootMargin: "30% 0px" },
    );
    pane.replaceChildren(this.sheet);
    addEventListener("beforeprint", () => this.figures.forEach((each) => this.fill(each)));
    this.listen(listener);
  }

  /** @param {ConstructorParameters<typeof Stage>[1]} listener */
  listen(listener) {
    /** @param {Event} event */
    const nodeOf = ({ target }) => {
      const judgment = target instanceof Element ? target.closest("[data-node]") : null;
      return judgment instanceof HTMLElement ? Number(judgment.dataset.node) : undefined;
    };
    this.pane.onpointermove = (event) => {
      if (event.pointerType === "mouse") listener.pointed?.(nodeOf(event));
    };
    this.pane.onpointerleave = () => listener.pointed?.(undefined);
    // Leaving a field may redraw the tree between the press and the release.
    /** @type {number | undefined} */
    let pressed;
    this.pane.onpointerdown = (event) => void (pressed = event.button ? undefined : nodeOf(event));
    this.pane.onpointerup = (event) => {
      if (pressed !== undefined && pressed === nodeOf(event)) listener.picked?.(pressed);
    };
    let width = this.pane.offsetWidth;
    new ResizeObserver(() => {
      const isNew = this.pane.offsetWidth > 0 && this.pane.offsetWidth !== width;
      width = this.pane.offsetWidth || width;
      if (isNew) listener.resized();
      else this.reveal(this.current);
    }).observe(this.pane);
  }

  /** The width of a character, in ems. */
  advance() {
    const context = element("canvas").getContext("2d");
    if (!context) return 0.605;
    context.font = `100px ${getComputedStyle(this.pane).getPropertyValue("--mono")}`;
    return context.measureText("0").width / 100;
  }

  /** How many characters the pane holds at a size of type, which is by default a comfortable one. */
  columns(size = innerWidth < Stage.PHONE_WIDTH || innerHeight < 500 ? 11.5 : 12.5) {
    return Math.floor(this.pane.clientWidth / (this.characterWidth * size)) - 2;
  }

  /**
   * @param {Scene | undefined} scene
   * @param {(box: Box) => Look | undefined} look gives nothing for a box that is hidden
   */
  show(scene, look) {
    this.watcher.disconnect();
    this.homes.clear();
    [this.scene, this.look, this.figures, this.current] = [scene, look, [], undefined];
    const fitting = this.columns(11.5);
    const drawing = scene?.drawings.find(({ width }) => width <= fitting) ?? scene?.drawings.at(-1);
    if (!scene || !drawing) return this.sheet.replaceChildren();
    const figures = [...drawing.figures].sort((a, b) => a.number - b.number);
    const height = figures.reduce((sum, figure) => sum + figure.height / 2 + 2, 0);
    const across = (this.columns(1) + 2) / (drawing.width + 2);
    const down = this.pane.clientHeight / (height + 1.4 * Math.min(scene.legend.length, 4) + 2);
    const size = clamp(Math.min(across, Math.max(down, 14)), 8, Math.max(20, innerWidth / 75));
    this.sheet.style.fontSize = `${Math.floor(size * 4) / 4}px`;
    this.figures = figures.map((figure) => ({ figure, frame: Stage.frame(figure) }));
    this.sheet.replaceChildren();
    for (const each of this.figures) {
      this.sheet.append(each.frame);
      this.watcher.observe(each.frame);
      for (const box of each.figure.boxes)
        if (box.node !== undefined && box.refers === undefined)
          this.homes.set(box.node, { box, holder: each });
    }
    this.sheet.append(this.legend);
    this.showLegend(scene.legend);
  }

  /** @param {Figure} figure */
  static frame({ name, width, height }) {
    const drawing = element("div", "plot");
    drawing.style.cssText = `width:${width}ch;height:${height / 2}em`;
    return element("figure", "", name ? element("figcaption", "cut", name) : "", drawing);
  }

  /** @param {TextNumber[]} definitions */
  showLegend(definitions) {
    const texts = definitions.map((text) => this.scene?.texts[text]);
    const html = texts.length ? `<span>where</span><ul><li>${texts.join("<li>")}</ul>` : "";
    if (html !== this.legendHtml) this.legend.replaceChildren(markup(html));
    this.legendHtml = html;
  }

  /**
   * @param {string} className
   * @param {Lengths} lengths
   */
  static placed(className, [x, y, extent], dimension = "width") {
    const made = element("div", className);
    const length = dimension === "width" ? `${extent}ch` : `${extent / 2}em`;
    made.style.cssText = `left:${x}ch;top:${y / 2}em;${dimension}:${length}`;
    return made;
  }

  /** @param {DrawnFigure} each */
  fill(each) {
    each.drawn ??= each.figure.boxes.map((box) => {
      const text = Stage.placed("", box.at);
      const extras = box.bar ? [Stage.placed("", box.bar)] : [];
      if (box.brace) extras.push(Stage.placed("joint", box.brace, "height"));
      if (box.refers !== undefined) text.onclick = () => this.revealFigure(box.refers);
      else if (box.node !== undefined) text.dataset.node = String(box.node);
      each.frame.lastElementChild?.append(text, ...extras);
      const drawn = { box, text, extras };
      this.dress(drawn);
      return drawn;
    });
    return each.drawn;
  }

  /** @param {Box} box */
  lookOf(box) {
    if (box.node !== undefined) return this.look(box);
    const bundle = this.figures.find(({ figure }) => figure.number === box.refers);
    return bundle && this.isShown(bundle.figure) ? { state: "", hasBar: false } : undefined;
  }

  /**
   * @param {Figure} figure
   * @returns {boolean}
   */
  isShown({ boxes }) {
    return boxes.some((box) => (box.node ?? box.refers) !== undefined && this.lookOf(box));
  }

  /** Most of a tree is as it was a keystroke ago, and copying is faster than parsing. */
  copyOf(/** @type {string} */ html) {
    if (this.parsed.size > 2000) this.parsed.clear();
    const parsed = this.parsed.get(html) ?? document.importNode(markup(html), true);
    this.parsed.set(html, parsed);
    return parsed.cloneNode(true);
  }

  /** @param {DrawnBox} drawn */
  dress(drawn) {
    const { box, text, extras } = drawn;
    const look = this.lookOf(box);
    const isCurrent = box.refers === undefined && box.node === this.current;
    const shown = JSON.stringify([look, isCurrent]);
    if (shown === drawn.shown) return;
    drawn.shown = shown;
    text.hidden = !look;
    text.ariaCurrent = isCurrent ? "step" : null;
    for (const extra of extras) extra.hidden = !look?.hasBar;
    if (!look || !this.scene) return;
    const { texts } = this.scene;
    const own = box.refers !== undefined || look.text === undefined;
    text.className = `${box.refers === undefined ? "judgment" : "reference"} ${look.state}`;
    text.replaceChildren(
      element("span", "", this.copyOf(texts[own ? box.text : (look.text ?? 0)])),
    );
    if (!box.bar) return;
    const [bar] = extras;
    const label = box.label ?? box.note ?? 0;
    bar.hidden = box.note === undefined ? !look.hasBar : !own;
    bar.className = `${box.note === undefined ? "stroke" : "remark"} ${look.state}`;
    bar.classList.toggle("folded", look.isFolded ?? false);
    bar.replaceChildren(
      look.label === undefined
        ? this.copyOf(texts[label])
        : element("span", "terms", element("span", "name", look.label)),
    );
  }

  /**
   * Shows each box anew, with one node as the current one.
   * @param {number | undefined} current
   */
  update(current) {
    this.current = current;
    for (const { figure, frame, drawn } of this.figures) {
      frame.hidden = !this.isShown(figure);
      for (const each of drawn ?? []) this.dress(each);
    }
  }

  /** @param {number} node */
  boxOf(node) {
    return this.homes.get(node)?.box;
  }

  /** @param {number | undefined} node */
  reveal(node) {
    const home = this.homes.get(node);
    const target = home && this.fill(home.holder).find(({ box }) => box === home.box);
    if (target) scrollWithin(this.pane, target.text, 40);
  }

  /** @param {number | undefined} number */
  revealFigure(number) {
    const holder = this.figures.find(({ figure }) => figure.number === number);
    if (!holder) return;
    const [root] = this.fill(holder);
    scrollWithin(this.pane, holder.frame, 0);
    if (root.box.node !== undefined) this.reveal(root.box.node);
    holder.frame.animate({ background: ["var(--wash)", "transparent"] }, 900);
  }
}
