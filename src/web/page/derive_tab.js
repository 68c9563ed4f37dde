/* The Derive tab: the tree of the phrase at the cursor, made anew at each keystroke. */

class DeriveTab {
  /** @param {Studio} studio */
  constructor(studio) {
    this.studio = studio;
    this.address = studio.address;
    this.offsets = new Offsets("");
    /** @type {ListedPhrase[]} */
    this.phrases = [];
    this.shown = 0;
    this.chooser = part("phrases", HTMLSelectElement);
    this.examples = part("examples", HTMLSelectElement);
    this.assumed = part("assumed", HTMLInputElement);
    this.editor = createEditor(part("program"), {
      label: "The program",
      changed: () => this.typed(),
      moved: () => this.followCursor(),
    });
    /** @type {Stepper} */
    this.stepper = new Stepper({
      mark: (extent) => this.mark(extent),
      source: (extent) => this.offsets.slice(extent),
      stepped: (step, inDetail) =>
        studio.change({
          phrase: this.phrases.length > 1 ? this.shown + 1 : undefined,
          step: step === undefined ? undefined : step + 1,
          detail: inDetail ? 1 : undefined,
        }),
      turn: (by) => this.turnTo(this.shown + by),
      resized: () => this.derive({ phrase: this.shown }),
      record: () => this.record(),
    });
    this.listen();
  }

  listen() {
    const { studio } = this;
    this.chooser.onchange = () => this.turnTo(this.chooser.selectedIndex);
    this.examples.onchange = () => {
      const { program, environment } = studio.ruleSet?.examples[Number(this.examples.value)] ?? {};
      this.examples.selectedIndex = 0;
      studio.go({
        program: program?.trimEnd(),
        env: environment,
        phrase: undefined,
        step: undefined,
      });
    };
    this.assumed.oninput = () => {
      studio.change({ env: this.assumed.value || undefined, step: undefined });
      this.derive({ phrase: this.shown });
    };
    for (const action of ["check", "run", "trace"])
      part(`to-${action}`).onclick = () =>
        studio.go({
          action: action === "check" ? undefined : action,
          step: undefined,
        });
    part("trees").onclick = () => studio.go({ trees: this.address.get("trees") ? undefined : 1 });
    part("build-this").onclick = () => studio.buildPhrase(this.shown);
    const formats = part("export", HTMLSelectElement);
    formats.onchange = () => {
      this.export(formats.value);
      formats.selectedIndex = 0;
    };
  }

  /** @param {RuleSet} ruleSet */
  useRules({ literals, comment, examples, canRun, canTrace }) {
    this.editor.setLanguage(literals, comment);
    showSymbols(part("symbols"), literals, (symbol) => this.editor.insert(symbol));
    const groups = [element("optgroup"), element("optgroup")];
    [groups[0].label, groups[1].label] = ["That hold", "That fail"];
    examples.forEach(({ program, fails }, i) =>
      groups[Number(fails)].append(new Option(abridged(program, 56), String(i))),
    );
    this.examples.replaceChildren(this.examples.options[0], ...groups.filter((g) => g.firstChild));
    this.examples.selectedIndex = 0;
    part("to-run").hidden = !canRun;
    part("to-trace").hidden = !canTrace;
    part("actions").hidden = !canRun && !canTrace;
  }

  action() {
    const action = this.address.get("action") ?? "";
    return /^(run|trace)$/.test(action) && !part(`to-${action}`).hidden ? action : "check";
  }

  show() {
    this.editor.setText(this.address.get("program") ?? "");
    this.assumed.value = this.address.get("env") ?? "";
    part("assuming").hidden = !this.assumed.value;
    this.stepper.detail.checked = this.address.get("detail") !== undefined;
    for (const action of ["check", "run", "trace"])
      part(`to-${action}`).ariaPressed = String(action === this.action());
    part("trees").hidden = this.action() !== "trace";
    part("trees").ariaPressed = String(this.address.get("trees") !== undefined);
    return this.derive({ phrase: this.address.index("phrase") });
  }

  typed() {
    const program = this.editor.text();
    this.derive({ cursor: new Offsets(program).byte(this.editor.cursor()) });
    this.address.postpone();
    this.studio.change({ program, phrase: undefined, step: undefined });
  }

  followCursor() {
    if (this.offsets.text !== this.editor.text()) return;
    const cursor = this.offsets.byte(this.editor.cursor());
    const index = this.phrases.findLastIndex(({ start }) => start <= cursor);
    if (index < 0 || index === this.shown) return;
    this.studio.change({ phrase: index + 1, step: undefined });
    this.derive({ phrase: index });
  }

  /** @param {number} index */
  turnTo(index) {
    if (!this.phrases[index]) return;
    this.editor.moveTo(this.offsets.index(this.phrases[index].start));
    this.studio.go({ phrase: index + 1, step: undefined });
  }

  /** @param {Extent | undefined} extent */
  mark(extent) {
    const isCurrent = this.offsets.text === this.editor.text();
    this.editor.mark(extent && isCurrent ? this.offsets.extent(extent) : undefined);
  }

  fields() {
    return {
      ...this.studio.fields(),
      program: this.editor.text(),
      action: this.action(),
      columns: this.stepper.stage.columns(),
    };
  }

  /** @param {Fields} which */
  async derive(which) {
    if (this.action() === "trace") return this.trace(which);
    const step = which.cursor === undefined ? this.address.index("step") : undefined;
    const fields = { ...this.fields(), ...which, steps: step === undefined ? undefined : 1 };
    const reply = await this.studio.engine.ask("derive", fields, "derive");
    if (!reply || fields.program !== this.editor.text()) return;
    const { phrases = [], messages, phrase, shown = 0 } = reply;
    [this.offsets, this.phrases, this.shown] = [new Offsets(fields.program), phrases, shown];
    this.showPhrases(messages);
    const isEmpty = !fields.program.trim();
    const error = isEmpty ? undefined : messages.find(({ severity }) => severity === "error");
    // While a phrase is half typed, its last tree stays, faded.
    const isStale = error !== undefined && !phrase && which.cursor !== undefined;
    part("stage").classList.toggle("stale", isStale);
    if (!isStale) this.stepper.open(phrase, step);
    else this.stepper.freeze();
    if (reply.tooLarge) this.showAnswer(phrases[shown], reply.tooLarge);
    if (isEmpty) part("sentence").replaceChildren("Type a program, or pick an example.");
    if (error && step === undefined) this.showError(error);
    performance.mark("shown");
  }

  /** @param {Fields} which */
  async trace(which) {
    const fields = { ...this.fields(), ...which, trees: this.address.get("trees") };
    const reply = await this.studio.engine.ask("trace", fields, "derive");
    if (!reply || fields.program !== this.editor.text()) return;
    const { phrases = [], messages, text, shown = 0 } = reply;
    [this.offsets, this.phrases, this.shown] = [new Offsets(fields.program), phrases, shown];
    this.showPhrases(messages);
    this.stepper.open(undefined);
    part("stage").classList.remove("stale");
    this.stepper.stage.sheet.replaceChildren(element("div", "trace", markup(text ?? "")));
    part("sentence").replaceChildren("On each line, the part that is reduced next is marked.");
    if (messages.length) this.showError(messages[0]);
  }

  /** @param {Message[]} messages */
  showPhrases(messages) {
    const { phrases, offsets } = this;
    /** @type {Underline[]} */
    const failures = phrases.flatMap(({ blamed, message = "" }) =>
      blamed
        ? [{ ...offsets.extent(blamed), severity: "error", message: capitalized(message) }]
        : [],
    );
    this.editor.underline([...failures, ...underlines(messages, "program", offsets.text)]);
    this.chooser.replaceChildren(
      ...phrases.map((phrase, i) => phraseOption(i, offsets.slice(phrase), phrase.holds)),
    );
    this.chooser.selectedIndex = this.shown;
    this.chooser.hidden = phrases.length < 2;
    const failing = phrases.filter(({ holds }) => !holds).length;
    part("place").textContent =
      phrases.length > 1 && failing ? `${failing} of ${phrases.length} fail` : "";
  }

  /**
   * @param {ListedPhrase} phrase
   * @param {string} limit
   */
  showAnswer({ summary = "", output = "", holds }, limit) {
    part("sentence").replaceChildren(markup(summary));
    part("sentence").className = holds ? "holds" : "fails";
    part("ending").replaceChildren(markup(output));
    this.stepper.stage.sheet.replaceChildren(
      element("p", "absent", `The tree is too large to draw: ${limit}.`),
    );
  }

  /** @param {Message} error */
  showError(error) {
    const where = { program: "Line", file: "In the rule file, line" }[error.file ?? ""];
    const place = where && error.line ? `${where} ${error.line}: ` : "";
    part("sentence").replaceChildren(place, ...prose(messageText(error)));
    part("sentence").className = "fails";
  }

  async record() {
    const fields = { ...this.fields(), phrase: this.shown, steps: 1 };
    const reply = await this.studio.engine.ask("derive", fields, "derive");
    if (reply?.tooLarge) toast(`There are too many steps to go through: ${reply.tooLarge}.`);
    return fields.program === this.editor.text() ? reply?.phrase : undefined;
  }

  /** @param {string} choice a format, and for LaTeX perhaps `fragment` after it */
  async export(choice) {
    const [format, fragment] = choice.split(" ");
    const fields = { ...this.fields(), format, fragment, phrase: this.shown, columns: 100 };
    const request = this.action() === "trace" ? "trace" : "export";
    const { text, messages = [] } = (await this.studio.engine.ask(request, fields)) ?? {};
    if (text === undefined) toast(messages.map(messageText).join(" "));
    else if (format === "svg") download("derivation.svg", text);
    else await copy(text, format === "latex" ? "The LaTeX" : "The derivation");
  }
}
