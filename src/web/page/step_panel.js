/* The builder's panel for one step: its verdict, its judgment with fields for the blanks, and the
 * rules to pick from. */

/**
 * @typedef {object} PanelListener
 * @property {(rule: string) => void} applied
 * @property {(step: number, statement: string) => void} stated
 * @property {() => void} entered the student is done with this step
 */

class StepPanel {
  /** @type {Record<string, string>} */
  static VERDICTS = { ok: "Right", open: "Open", wrong: "Wrong" };

  /** @param {PanelListener} listener */
  constructor(listener) {
    this.listener = listener;
    /** @type {RuleSet["rules"]} */
    this.rules = [];
    /** @type {WrittenStep | undefined} */
    this.step = undefined;
    this.index = 0;
    this.submitted = "";
    /** The text around the fields. @type {string[]} */
    this.pieces = [];
    /** @type {(HTMLInputElement | HTMLTextAreaElement)[]} */
    this.fields = [];
    const form = part("statement");
    form.onsubmit = (event) => {
      event.preventDefault();
      this.submit();
      listener.entered();
    };
    form.addEventListener("focusout", ({ relatedTarget }) => {
      if (!(relatedTarget instanceof Node && form.contains(relatedTarget))) this.submit();
    });
    part("edit-statement").onclick = () => {
      this.showStatement(this.typed(), true);
      this.fields[0].focus();
    };
    part("palette").addEventListener(
      "keydown",
      (event) => this.moveInPalette(event) && event.preventDefault(),
    );
  }

  typed() {
    const values = this.fields.map(({ value }) => value.replace(/\s*\n\s*/g, " ").trim() || "?");
    return this.pieces.map((piece, i) => piece + (values[i] ?? "")).join("");
  }

  submit() {
    const statement = this.typed();
    if (!this.step || statement === this.submitted) return;
    this.submitted = statement;
    this.listener.stated(this.index, statement);
  }

  /** @param {string} symbol */
  insert(symbol) {
    const field = this.fields.find((each) => each === document.activeElement) ?? this.fields[0];
    field?.setRangeText(symbol, field.selectionStart ?? 0, field.selectionEnd ?? 0, "end");
    field?.dispatchEvent(new Event("input"));
    field?.focus();
  }

  /** @param {string} text */
  tell(text) {
    part("advice").replaceChildren(...prose(text));
    if (part("step").hidden) toast(text);
    else scrollWithin(part("step"), part("advice"), 8);
  }

  /** The keyboard goes where the work is. On a touch screen its keys would cover the tree. */
  focus() {
    const { step } = this;
    const isTyping = step && hasBlanks(step) && !lacksRule(step);
    const mayType = !matchMedia("(pointer: coarse)").matches;
    const rule = this.buttons().find((each) => each.tabIndex === 0);
    (isTyping && mayType ? this.fields[0] : rule)?.focus({ preventScroll: true });
  }

  /**
   * @param {number} index
   * @param {{ step: WrittenStep, line: number, ruling: string, reason: string } | undefined} shown
   */
  show(index, shown) {
    const { step, line, ruling = "", reason = "" } = shown ?? {};
    const hadFocus = part("step").contains(document.activeElement);
    const isSame = index === this.index && step?.statement === this.step?.statement;
    if (index !== this.index) this.submit();
    [this.index, this.step] = [index, step];
    part("verdict").className = `verdict ${ruling}`;
    part("verdict").textContent = StepPanel.VERDICTS[ruling] ?? "";
    part("reason").replaceChildren(...prose(reason));
    part("step-title").textContent = line ? `Line ${line}` : "No goal yet";
    part("advice").replaceChildren();
    if (!isSame) {
      this.showStatement(step?.statement ?? "", false);
      this.submitted = this.typed();
    }
    this.showPalette();
    if (hadFocus && document.activeElement === document.body) this.focus();
  }

  /**
   * @param {string} statement
   * @param {boolean} isWhole it is one field, and not a field for each blank
   */
  showStatement(statement, isWhole) {
    const pieces = aroundBlanks(statement);
    const inBlanks = !isWhole && pieces.length > 1;
    this.pieces = inBlanks ? pieces : ["", ""];
    this.fields = this.pieces.slice(1).map((_, i) => {
      const field = inBlanks ? element("input") : element("textarea", "", statement);
      Object.assign(field, { spellcheck: false, autocapitalize: "off", enterKeyHint: "done" });
      field.placeholder = "?";
      field.ariaLabel = inBlanks ? `Blank ${i + 1}` : "The judgment";
      field.oninput = () => field.style.setProperty("--length", String(field.value.length));
      field.onkeydown = ({ key }) => {
        if (key === "Enter") part("statement", HTMLFormElement).requestSubmit();
        return key !== "Enter";
      };
      return field;
    });
    const around = this.pieces.map((piece) => piece.replaceAll("|- ", "⊢ "));
    part("pieces").replaceChildren(...around.flatMap((piece, i) => [piece, this.fields[i] ?? ""]));
    part("edit-statement").hidden = !inBlanks;
  }

  buttons() {
    return [...part("palette").querySelectorAll("button")];
  }

  offered() {
    return this.rules.filter(({ judgment }) => judgment === this.step?.judgment);
  }

  /** @param {string | null | undefined} name */
  showRule(name) {
    const cards = this.offered().filter((rule) => rule.name === name);
    part("chosen-rule").replaceChildren(
      ...cards.map(({ card }) => element("div", "", markup(card))),
    );
  }

  /** Every rule of the judgment is offered, fitting or not: the choice is the exercise. */
  showPalette() {
    const names = [...new Set(this.offered().map(({ name }) => name))];
    if (
      this.buttons()
        .map((each) => each.textContent)
        .join() !== names.join()
    )
      part("palette").replaceChildren(
        ...names.map((name) => button("", name, () => this.listener.applied(name))),
      );
    const chosen = names.indexOf(this.step?.rule ?? "");
    this.buttons().forEach((each, i) => {
      each.ariaPressed = String(i === chosen);
      each.tabIndex = i === Math.max(0, chosen) ? 0 : -1;
      each.onpointerenter = () => this.showRule(names[i]);
      each.onpointerleave = () => this.showRule(this.step?.rule);
    });
    this.showRule(this.step?.rule);
  }

  /** The arrows move among the rules, and a letter goes to the next that begins with it. */
  moveInPalette(/** @type {KeyboardEvent} */ { key, target, ctrlKey, metaKey }) {
    const buttons = this.buttons();
    const at = buttons.findIndex((each) => each === target);
    const by = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 }[key];
    const isLetter = key.trim().length === 1 && !ctrlKey && !metaKey;
    const begins = (/** @type {Element} */ { textContent }) =>
      textContent?.replace(/^\w+-/, "").toLowerCase().startsWith(key.toLowerCase());
    const next = by
      ? buttons.at((at + by) % buttons.length)
      : isLetter && [...buttons.slice(at + 1), ...buttons].find(begins);
    if (!next) return false;
    next.focus();
    this.showRule(next.textContent);
    return true;
  }
}
