/* Grows a derivation a step at a time. Its whole state is the text of an outline, which the engine
 * checks as `vdash verify` does; the tree and the panel only show that text and change it. */

/**
 * @typedef {object} BuilderHost
 * @property {Engine} engine
 * @property {() => Fields} fields names the rule set and the environment
 * @property {(text: string) => void} changed
 * @property {boolean} marksSteps
 * @property {boolean} helps with hints, and with reasons, which may give an answer away
 * @property {boolean} keepsPremises the tree is given, and only its blanks are to be filled
 */

class Builder {
  static HINTS = ["Hint", "Hint: this step", "Hint: whole subtree"];

  /** @param {BuilderHost} host */
  constructor(host) {
    this.host = host;
    this.outline = new Outline("", []);
    this.text = "";
    this.selected = 0;
    /** @type {Record<"undo" | "redo", { text: string, selected: number }[]>} */
    this.history = { undo: [], redo: [] };
    this.hints = 0;
    this.lastTyped = 0;
    this.work = Promise.resolve();
    this.panel = new StepPanel({
      applied: (rule) => this.act(() => this.apply(rule)),
      stated: (step, statement) => this.act(() => this.restate(step, statement)),
      entered: () => this.act(async () => this.advance(this.selected)),
    });
    this.editor = createEditor(part("outline"), {
      label: "The derivation as an outline",
      changed: () => this.typed(),
      moved: () => this.followCursor(),
    });
    this.stage = new Stage(part("build-stage"), {
      picked: (node) => this.select(this.outline.steps.findIndex((step) => step.node === node)),
      resized: () => this.act(() => this.check()),
    });
    this.listen();
  }

  listen() {
    /** @type {Record<string, () => Promise<unknown>>} */
    const actions = {
      undo: () => this.travel("undo", "redo"),
      redo: () => this.travel("redo", "undo"),
      hint: () => this.hint(),
      "add-premise": () => this.addPremise(),
      "clear-step": () => this.clear(),
    };
    for (const [id, action] of Object.entries(actions)) part(id).onclick = () => this.act(action);
    part("hint").hidden = !this.host.helps;
    for (const view of ["steps", "outline"])
      part(`as-${view}`).onclick = () => this.showAs(view === "outline");
    part("builder").addEventListener(
      "keydown",
      (event) => this.obey(event) && event.preventDefault(),
    );
  }

  /** @param {KeyboardEvent} event */
  obey({ key, target, ctrlKey, metaKey, shiftKey }) {
    if (takesText(target)) return false;
    else if ((ctrlKey || metaKey) && /^[zy]$/i.test(key))
      part(shiftKey || key === "y" ? "redo" : "undo").click();
    else if (target !== part("build-stage")) return false;
    else if (key === "ArrowUp" || key === "ArrowRight") this.select(this.selected + 1);
    else if (key === "ArrowDown" || key === "ArrowLeft") this.select(this.selected - 1);
    else if (key === "Enter") this.panel.focus();
    else return false;
    return true;
  }

  /**
   * Actions run one after another, so that each starts from the outline that the last one left.
   * @param {() => Promise<unknown>} action
   */
  act(action) {
    this.work = this.work.then(action).then(() => undefined, reportError);
  }

  /** @param {RuleSet} ruleSet */
  useRules({ rules, literals, comment }) {
    this.panel.rules = rules;
    this.panel.showPalette();
    this.editor.setLanguage([...literals, "by", "where"], comment);
    showSymbols(part("build-symbols"), [...literals, "?"], (symbol) =>
      (part("outline").hidden ? this.panel : this.editor).insert(symbol),
    );
  }

  /** @param {boolean} isOutline */
  showAs(isOutline) {
    part("outline").hidden = !isOutline;
    part("step").hidden = isOutline;
    part("as-outline").ariaPressed = String(isOutline);
    part("as-steps").ariaPressed = String(!isOutline);
  }

  /**
   * Takes up another derivation, with no history.
   * @param {string} text
   */
  load(text) {
    this.act(async () => {
      if (text !== this.text) [this.history, this.selected] = [{ undo: [], redo: [] }, 0];
      const isNew = text !== this.text;
      this.editor.setText((this.text = text));
      await this.check();
      if (isNew) this.select(this.unfinished(0));
    });
  }

  /** Begins afresh, in a way that can be undone. @param {string} text */
  replace(text) {
    this.act(async () => {
      this.remember();
      this.selected = 0;
      await this.write(text);
    });
  }

  remember() {
    if (this.text) this.history.undo.push({ text: this.text, selected: this.selected });
    this.history.redo = [];
    this.hints = this.lastTyped = 0;
  }

  /**
   * @param {"undo" | "redo"} from
   * @param {"undo" | "redo"} to
   */
  async travel(from, to) {
    const state = this.history[from].pop();
    if (!state) return;
    this.history[to].push({ text: this.text, selected: this.selected });
    [this.selected, this.hints, this.lastTyped] = [state.selected, 0, 0];
    await this.write(state.text);
  }

  typed() {
    if (Date.now() - this.lastTyped > 1000) this.remember();
    this.lastTyped = Date.now();
    this.host.changed((this.text = this.editor.text()));
    this.act(async () => {
      if (this.outline.text !== this.text) await this.check();
      this.followCursor();
    });
  }

  followCursor() {
    const at = this.editor.cursor();
    const { outline } = this;
    this.select(
      outline.steps.findIndex((_, i) => outline.lineStart(i) <= at && at <= outline.lineEnd(i)),
    );
  }

  /**
   * @template {keyof Replies} Name
   * @param {Name} request
   */
  async ask(request) {
    const fields = { outline: this.text, step: this.selected, columns: this.stage.columns() };
    return this.host.engine.ask(request, { ...this.host.fields(), ...fields });
  }

  /** @param {string} text */
  async write(text) {
    this.editor.setText((this.text = text));
    this.host.changed(text);
    await this.check();
  }

  /** Writes the text, and then the blanks in its inputs that other steps settle. */
  async writeAndSettle(/** @type {string} */ text) {
    await this.write(text);
    const changes = new Map();
    for (const [i, step] of this.outline.steps.entries())
      if (step.settled && hasBlanks(step) && !this.host.keepsPremises)
        changes.set(i, { statement: step.settled });
    if (changes.size) await this.write(this.outline.withLines(changes));
  }

  /** Begins a change to the selected step, and gives that step. */
  async begin() {
    if (!this.outline.steps[this.selected]) return undefined;
    this.remember();
    if (!this.outline.isIndented()) await this.write(this.outline.indented());
    return this.outline.steps[this.selected];
  }

  /** @param {string} rule */
  async apply(rule) {
    const step = await this.begin();
    if (!step) return;
    const at = this.selected;
    const hasPremises = this.outline.last(at) > at;
    // Premises that another rule brought go with it.
    const keeps = this.host.keepsPremises || lacksRule(step) || step.rule === rule;
    await this.write(
      keeps
        ? this.outline.withLines(new Map([[at, { rule }]]))
        : this.outline.withSubtree(at, [{ depth: 0, statement: step.statement, rule }]),
    );
    const adds = !this.host.keepsPremises && !(hasPremises && lacksRule(step));
    const { premises = [] } = (adds && (await this.ask("premises"))) || {};
    await this.writeAndSettle(this.outline.withPremises(at, premises));
    this.advance(at);
  }

  /**
   * @param {number} at
   * @param {string} statement
   */
  async restate(at, statement) {
    if (!(await this.begin())) return;
    const { kind, rule } = this.outline.steps[at];
    const change = { statement, rule: kind === "gap" && statement !== "?" ? "?" : rule };
    await this.writeAndSettle(this.outline.withLines(new Map([[at, change]])));
  }

  async addPremise() {
    if (!(await this.begin())) return;
    await this.write(this.outline.withPremises(this.selected, ["?"]));
    this.select(this.outline.last(this.selected));
    this.panel.focus();
  }

  /** Takes back a step's rule and premises; a step with neither is taken out. */
  async clear() {
    const step = await this.begin();
    if (!step) return;
    const at = this.selected;
    const isBare = this.outline.last(at) === at && /^\??$/.test(step.rule);
    if (!isBare || step.parent === undefined)
      return this.write(this.outline.withSubtree(at, [{ depth: 0, ...step, rule: "?" }]));
    this.selected = step.parent;
    await this.write(this.outline.without(at));
  }

  /** First the rule's name, then the step with its premises, and then all above it. */
  async hint() {
    const { lines, messages = [] } = (await this.ask("hint")) ?? {};
    const { hints } = this;
    if (!lines) return this.panel.tell(messages.map(messageText).join(" "));
    if (hints > 0 && (await this.begin())) {
      const shown = lines.filter(({ depth }) => hints > 1 || depth < 2);
      const opened = shown.map((line) => (hints < 2 && line.depth ? { ...line, rule: "?" } : line));
      await this.writeAndSettle(this.outline.withSubtree(this.selected, opened));
    }
    this.hints = hints + 1;
    if (hints === 0) this.panel.tell(`Try rule ${lines[0].rule}.`);
    else if (hints > 1 || lines.length === 1) this.select(this.unfinished(this.selected), true);
    part("hint").textContent = Builder.HINTS[this.hints];
  }

  async check() {
    const { text } = this;
    const { steps = [], scene, messages = [] } = (await this.ask("check")) ?? {};
    if (text !== this.text) return;
    this.outline = new Outline(text, [...steps, ...definitionsIn(text, steps)]);
    this.selected = clamp(this.selected, 0, Math.max(0, this.outline.steps.length - 1));
    const drawn = new Map(steps.map((step) => [step.node, step]));
    this.stage.show(scene, ({ node }) => {
      const step = drawn.get(node);
      return { state: step ? this.ruling(step) : "", hasBar: true };
    });
    const wrong = [...steps.keys()].filter((i) => this.ruling(steps[i]) === "wrong");
    this.editor.underline(
      wrong.map((i) => ({
        ...this.outline.extents[i],
        severity: "error",
        message: this.reason(steps[i]),
      })),
    );
    this.showProgress(messages);
    this.showStep();
  }

  /**
   * Where steps are not marked, one is only readable or not, and filled in or not.
   * @param {WrittenStep} step
   */
  ruling(step) {
    if (this.host.marksSteps || step.kind === "unreadable") return step.ruling;
    return lacksRule(step) || hasBlanks(step) ? "open" : "written";
  }

  /** @param {WrittenStep} step */
  reason(step) {
    const ruling = this.ruling(step);
    const blanks = aroundBlanks(step.statement).length - 1;
    if (step.kind === "definition" && ruling === "ok") return "";
    if (ruling === "ok") return "The rule gives this conclusion from these premises.";
    if (ruling === "written") return "";
    if (step.kind === "gap") return "Write this premise.";
    if (ruling === "open" && lacksRule(step)) return "Pick the rule that concludes this.";
    if (ruling === "open" && blanks) return `Fill in the blank${blanks > 1 ? "s" : ""}.`;
    const mayTell = this.host.helps || step.kind === "unreadable";
    return mayTell ? capitalized(step.reason ?? "") : "This step does not follow by its rule.";
  }

  /** @param {Message[]} messages */
  showProgress(messages) {
    const rulings = this.outline.steps
      .filter((step) => step.kind !== "definition" || step.ruling === "wrong")
      .map((step) => this.ruling(step));
    const count = (/** @type {string} */ ruling) => rulings.filter((r) => r === ruling).length;
    const tally = {
      right: count("ok"),
      written: count("written"),
      open: count("open"),
      wrong: count("wrong"),
    };
    const counted = Object.entries(tally).filter(([, number]) => number);
    const isDone = rulings.length > 0 && tally.right === rulings.length;
    const text = isDone
      ? "The derivation is complete, and every step is right."
      : `Steps: ${counted.map(([word, number]) => `${number} ${word}`).join(", ")}.`;
    const trouble = messages.map(messageText).join(" ") || "Write a goal in the outline.";
    part("progress").replaceChildren(...prose(rulings.length ? text : trouble));
    part("progress").className = isDone ? "holds" : tally.wrong || messages.length ? "fails" : "";
    enable("undo", this.history.undo.length > 0);
    enable("redo", this.history.redo.length > 0);
  }

  /**
   * The next step that needs work: this one's rule comes first, then its premises, then its blanks,
   * and then what follows it.
   * @param {number} from
   */
  unfinished(from) {
    const { steps } = this.outline;
    const order = this.outline.upward();
    const last = this.outline.last(from);
    const first = order.findIndex((step) => step >= from && step <= last);
    const ahead = [...order.slice(first), ...order];
    const isBare = (/** @type {WrittenStep} */ step) =>
      lacksRule(step) || hasBlanks(step) || this.ruling(step) === "wrong";
    if (steps[from] && lacksRule(steps[from])) return from;
    return (
      ahead.find((step) => isBare(steps[step])) ??
      ahead.find((step) => this.ruling(steps[step]) === "open") ??
      from
    );
  }

  /** Goes on to the next step that needs work, unless this one is wrong. @param {number} from */
  advance(from) {
    const step = this.outline.steps[this.selected];
    const stays = step && this.ruling(step) === "wrong";
    this.select(stays ? this.selected : this.unfinished(from), true);
    this.panel.focus();
  }

  /**
   * @param {number} step
   * @param {boolean} [anew] even if it is selected already
   */
  select(step, anew) {
    if (!this.outline.steps[step] || (step === this.selected && !anew)) return;
    [this.selected, this.hints] = [step, 0];
    if (this.outline.steps[step].node === undefined) this.act(() => this.check());
    this.showStep();
  }

  showStep() {
    const step = this.outline.steps[this.selected];
    const extent = this.outline.extents[this.selected];
    const line = step && this.text.slice(0, extent.start).split("\n").length;
    this.panel.show(
      this.selected,
      step && { step, line, ruling: this.ruling(step), reason: this.reason(step) },
    );
    part("hint").textContent = Builder.HINTS[this.hints];
    this.stage.update(step?.node);
    this.stage.reveal(step?.node);
    this.editor.mark(extent);
  }
}
