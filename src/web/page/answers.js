/* Lets a handout be filled in. It saves each change in the browser, and downloads the form that the
 * marker reads. It offers no hints and no reasons, and marks steps only if the instructor says so. */

class AnswerSheet {
  /** @param {AnswerSettings} settings */
  constructor(settings) {
    this.settings = settings;
    this.saved = new Saved(`answers ${AnswerSheet.fingerprint(settings)}`);
    /** By field: `name`, or the problem's number and the field's label. */
    this.answers = this.saved.read();
    /** Each shows one answer anew. @type {(() => void)[]} */
    this.displays = [];
    this.dialog = part("workbench", HTMLDialogElement);
    this.open = 0;
    this.isUnsaved = false;
    this.engine = new Engine(settings.files);
    /** @type {BuilderHost} */
    this.host = {
      engine: this.engine,
      fields: () => this.fields(),
      changed: (text) => this.answer(this.key(this.open, this.problem().fields[0]), text),
      marksSteps: settings.live,
      helps: false,
      keepsPremises: false,
    };
    this.builder = new Builder(this.host);
    this.addFields();
    this.listen();
    this.show();
  }

  /** Tells one handout from another, since all files on a disk may share one storage. */
  static fingerprint(/** @type {AnswerSettings} */ { name, head, problems }) {
    let hash = 0n;
    for (const character of JSON.stringify([name, head, problems]))
      hash = BigInt.asUintN(64, hash * 1099511628211n + BigInt(character.codePointAt(0) ?? 0));
    return hash.toString(36);
  }

  /**
   * @param {number} problem
   * @param {AnswerField} field
   */
  key(problem, { label }) {
    return `${problem + 1} ${label}`;
  }

  problem() {
    return this.settings.problems[this.open];
  }

  fields() {
    return { rules: this.settings.sets[0].reference, environment: this.problem().environment };
  }

  listen() {
    part("hand-in").onclick = () => this.handIn();
    part("start-over").onclick = () => {
      if (!confirm("Erase all of your answers to this sheet?")) return;
      this.saved.write((this.answers = {}));
      this.show();
    };
    addEventListener("storage", ({ key }) => {
      if (key !== this.saved.key) return;
      this.answers = this.saved.read();
      this.dialog.close();
      this.show();
    });
    addEventListener("beforeunload", (event) => this.isUnsaved && event.preventDefault());
  }

  /**
   * Puts a field in place of a line to write on.
   * @param {Element | undefined} field
   * @param {string} key
   * @param {string} label
   */
  addInput(field, key, label) {
    const line = field?.querySelector(".answer-line");
    const input = element("input", "answer");
    Object.assign(input, { spellcheck: false, autocapitalize: "off", ariaLabel: label });
    input.oninput = () => this.answer(key, input.value);
    this.displays.push(() => {
      if (input.value !== (this.answers[key] ?? "")) input.value = this.answers[key] ?? "";
    });
    line?.append(input);
  }

  /**
   * @param {Element[]} blocks the problem's part of the handout
   * @param {number} index
   * @param {AnswerField} field
   */
  addDerivation(blocks, index, field) {
    const text = element("pre", "terms");
    const opener = button("primary", "", () => this.work(index));
    const space = element("div", "app derivation", text, opener);
    blocks.findLast((block) => !block.matches(".page-break"))?.after(space);
    const rooms = blocks.flatMap((block) => [block, ...block.querySelectorAll(".room")]);
    this.displays.push(() => {
      const answer = this.answers[this.key(index, field)];
      text.textContent = answer?.replaceAll("|- ", "⊢ ") ?? "";
      opener.textContent = answer ? "Go on with the derivation" : "Work on the derivation";
      for (const room of rooms) if (room.matches(".room")) room.classList.toggle("used", !!answer);
    });
  }

  addFields() {
    /** The blocks under each heading, after those before the first. @type {Element[][]} */
    const parts = [[]];
    for (const block of document.querySelectorAll("main > *")) {
      if (block.matches("h2") || block.querySelector("h2")) parts.push([]);
      parts.at(-1)?.push(block);
    }
    /** @type {(blocks: Element[], label: string) => Element | undefined} */
    const find = (blocks, label) =>
      blocks
        .flatMap((block) => [block, ...block.querySelectorAll("[data-name]")])
        .find((each) => each.getAttribute("data-name") === label);
    this.addInput(find(parts[0], "Name"), "name", "Name");
    this.settings.problems.forEach(({ fields }, index) => {
      const blocks = parts.find((each) => find(each, `problem-${index + 1}`)) ?? [];
      for (const field of fields) {
        const label = `${field.label} in problem ${index + 1}`;
        if (field.isDerivation) this.addDerivation(blocks, index, field);
        else this.addInput(find(blocks, field.label), this.key(index, field), label);
      }
    });
  }

  /**
   * @param {string} key
   * @param {string} text
   */
  answer(key, text) {
    this.answers[key] = text;
    this.isUnsaved = !this.saved.write(this.answers);
    this.show();
  }

  show() {
    for (const display of this.displays) display();
    const { problems } = this.settings;
    const begun = problems.filter(({ fields }, index) =>
      fields.some((field) => this.answers[this.key(index, field)]?.trim()),
    );
    const saving = this.isUnsaved
      ? "This browser cannot save, so download before you leave."
      : "Saved in this browser as you work.";
    part("answered").textContent = `${begun.length} of ${problems.length} begun. ${saving}`;
  }

  /** @param {number} index */
  async work(index) {
    this.open = index;
    const [field] = this.problem().fields;
    const isGiven = field.start.includes("\n");
    const start = isGiven ? field.start : `${field.start}  by ?\n`;
    this.host.keepsPremises = isGiven;
    part("clear-step").hidden = part("add-premise").hidden = isGiven;
    part("problem-title").textContent = `Problem ${index + 1}`;
    part("reset-problem").onclick = () => this.builder.replace(start);
    this.dialog.showModal();
    part("build-stage").focus();
    this.builder.load(this.answers[this.key(index, field)] || start);
    const described = await this.engine.ask("describe", this.fields());
    if (described?.rules) this.builder.useRules(/** @type {RuleSet} */ (described));
  }

  form() {
    const { name = this.answers.name ?? "", head, problems } = this.settings;
    const written = problems.map(({ before, fields }, index) => {
      const lines = fields.map((field) => {
        const given = field.start.includes("\n") ? field.start : "";
        return `${field.prefix}${(this.answers[this.key(index, field)] || given).trimEnd()}\n`;
      });
      return before + lines.join("");
    });
    return `Name: ${name.trim()}\n${head}${written.join("")}`;
  }

  handIn() {
    if (!(this.settings.name ?? this.answers.name?.trim())) {
      document.querySelector("input")?.focus();
      return toast("Write your name first.");
    }
    download(this.settings.fileName, this.form());
    this.isUnsaved = false;
  }
}

function startAnswering() {
  document.body.classList.add("answering");
  part("builder").hidden = false;
  new AnswerSheet(JSON.parse(part("settings").textContent ?? ""));
}
