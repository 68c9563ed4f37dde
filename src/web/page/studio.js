/* The page with the engine. The address holds its whole state, and each tab shows its part of it. */

class Studio {
  static TABS = ["derive", "builder", "rules"];
  /** The fields that belong to one rule set. */
  static WORK = ["program", "env", "outline", "prelude", "file", "phrase", "step", "action"];

  /** @param {Settings} settings */
  constructor(settings) {
    this.settings = settings;
    this.engine = new Engine(settings.files);
    this.address = new Address(() => this.follow());
    this.chooser = part("rule-set", HTMLSelectElement);
    /** @type {RuleSet | undefined} */
    this.ruleSet = undefined;
    this.visits = 0;
    this.described = "";
    this.derive = new DeriveTab(this);
    this.rules = new RulesTab(this);
    this.builder = new Builder({
      engine: this.engine,
      fields: () => ({ ...this.fields(), prelude: this.address.get("prelude") }),
      changed: (outline) => this.change({ outline }),
      marksSteps: true,
      helps: true,
      keepsPremises: false,
    });
    this.listen();
    if (!this.address.fields.size) this.address.set(this.saved("").read());
    this.follow();
  }

  listen() {
    for (const tab of Studio.TABS)
      part(`to-${tab}`).onclick = () => this.go({ tab: { builder: "build", rules: "rules" }[tab] });
    this.chooser.onchange = () => {
      const rules = this.chooser.value;
      const work = this.saved(rules).read();
      this.go({ rules, ...Object.fromEntries(Studio.WORK.map((name) => [name, work[name]])) });
    };
    part("share").onclick = () =>
      copy(location.href.split("#")[0] + this.address.fragment(), "A link to this work");
    part("help").onclick = () => {
      part("licences").textContent = part("licence-texts", HTMLTemplateElement).content.textContent;
      part("manual", HTMLDialogElement).showModal();
    };
    part("from-program").onclick = () => this.buildPhrase(this.address.index("phrase"));
    part("practice").onclick = () => this.practise();
  }

  /** @param {string} rules a rule set's name, or none for the latest work in any */
  saved(rules) {
    return new Saved(`${location.pathname} ${rules}`);
  }

  name() {
    return this.address.get("rules") || this.settings.first;
  }

  /** Nothing for a file that was opened, or for a name that this page does not have. */
  set() {
    return this.settings.sets.find(({ name }) => name === this.name());
  }

  fields() {
    const rules = this.set()?.reference ?? this.name();
    return { rules, file: this.address.get("file"), environment: this.address.get("env") };
  }

  tab() {
    return { build: "builder", rules: "rules" }[this.address.get("tab") ?? ""] ?? "derive";
  }

  /**
   * Notes a change that is on the screen already.
   * @param {Fields} changes
   * @param {boolean} [isPlace]
   */
  change(changes, isPlace) {
    this.address.set({ rules: this.name(), ...changes }, isPlace);
    for (const rules of ["", this.name()])
      this.saved(rules).write(Object.fromEntries(this.address.fields));
  }

  /** Shows another state, from which Back returns. @param {Fields} changes */
  go(changes) {
    this.change(changes, true);
    return this.follow();
  }

  showChooser() {
    const isEdited = this.address.get("file") !== undefined;
    const own = this.set() ? [] : [{ name: this.name(), title: this.name(), group: "" }];
    /** @type {Map<string, HTMLElement>} */
    const groups = new Map([["", this.chooser]]);
    this.chooser.replaceChildren();
    for (const { name, title, group } of [...own, ...this.settings.sets]) {
      if (!groups.has(group)) {
        const made = Object.assign(element("optgroup"), { label: group });
        groups.set(group, this.chooser.appendChild(made));
      }
      const isThis = name === this.name();
      const label = isThis && isEdited && !own.length ? `${title} (edited)` : title;
      groups.get(group)?.append(new Option(label, name, isThis, isThis));
    }
  }

  /** One that is short enough to take in at a glance, and long enough to have a tree. */
  firstExample() {
    const fit = (/** @type {RuleSet["examples"][0]} */ example) =>
      Math.abs(example.program.length - 42) +
      100 *
        [
          example.fails,
          example.environment,
          example.isInherited,
          /;\s*\S/.test(example.program),
        ].filter(Boolean).length;
    return [...(this.ruleSet?.examples ?? [])].sort((a, b) => fit(a) - fit(b))[0];
  }

  async follow() {
    const visit = ++this.visits;
    for (const tab of Studio.TABS) {
      part(tab).hidden = tab !== this.tab();
      part(`to-${tab}`).ariaCurrent = tab === this.tab() ? "page" : null;
    }
    this.showChooser();
    const { rules, file } = this.fields();
    if (`${rules}\n${file}` !== this.described) {
      const reply = await this.engine.ask("describe", { rules, file });
      if (visit !== this.visits) return;
      this.described = `${rules}\n${file}`;
      this.ruleSet = reply?.rules ? /** @type {RuleSet} */ (reply) : undefined;
      if (this.ruleSet) this.derive.useRules(this.ruleSet);
      if (this.ruleSet) this.builder.useRules(this.ruleSet);
      document.title = `${this.ruleSet?.title ?? this.name()} · vdash`;
    }
    if (this.address.get("program") === undefined && this.ruleSet) {
      const { program: given, first } = this.settings;
      const example = given && this.name() === first ? undefined : this.firstExample();
      const program = (example?.program ?? given ?? "").trimEnd();
      this.address.set({
        rules: this.name(),
        program,
        env: example?.environment ?? this.address.get("env"),
      });
    }
    if (this.tab() === "derive") return this.derive.show();
    if (this.tab() === "rules") return this.rules.show();
    const outline = this.address.get("outline");
    this.builder.load(outline ?? "");
    if (outline === undefined) await this.pose(this.address.index("phrase"));
  }

  /** @param {Reply<"goal"> | undefined} reply */
  start(reply) {
    if (reply?.goal) this.change({ prelude: reply.prelude });
    if (reply?.goal) this.builder.replace(`${reply.goal}  by ?\n`);
    else if (reply) toast(reply.messages.map(messageText).join(" "));
  }

  /** @param {number | undefined} phrase none for the last */
  async pose(phrase) {
    const program = this.address.get("program");
    this.start(await this.engine.ask("goal", { ...this.fields(), program, phrase }));
  }

  /** @param {number | undefined} phrase */
  async buildPhrase(phrase) {
    await this.go({ tab: "build", outline: this.address.get("outline") ?? "" });
    await this.pose(phrase);
  }

  async practise() {
    const seed = Math.floor(Math.random() * 1e6);
    this.start(await this.engine.ask("practice", { ...this.fields(), seed }, "practice"));
  }
}

function startStudio() {
  document.body.classList.add("stepping");
  part("app").dataset.page = "studio";
  const { engine } = new Studio(JSON.parse(part("settings").textContent ?? ""));
  globalThis.vdash = { ask: engine.ask.bind(engine) };
}
