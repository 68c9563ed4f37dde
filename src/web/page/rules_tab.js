/* The Rules tab: the rules typeset, and for an instructor their file beside them. */

class RulesTab {
  /** @param {Studio} studio */
  constructor(studio) {
    this.studio = studio;
    this.address = studio.address;
    this.showsEvaluation = false;
    this.editor = createEditor(part("rule-file"), {
      label: "The rule file",
      isYaml: true,
      changed: () => {
        studio.change({ file: this.editor.text() });
        this.refresh();
      },
    });
    this.stage = new Stage(part("preview"), { resized: () => this.preview() });
    const opener = part("file-opener", HTMLInputElement);
    part("open-rules").onclick = () => opener.click();
    opener.onchange = async () => {
      const [file] = opener.files ?? [];
      if (file) studio.go({ rules: file.name, file: await readText(file), tab: "rules", edit: 1 });
      opener.value = "";
    };
    part("edit-rules").onclick = () => studio.go({ edit: this.isEditing() ? undefined : 1 });
    part("save-rules").onclick = () => {
      const name = studio.name().replace(/^.*\/|\.ya?ml$/g, "");
      download(`${name}.yaml`, this.editor.text());
    };
    part("revert-rules").onclick = () => studio.go({ file: undefined });
    for (const id of ["typing-sheet", "evaluation-sheet"])
      part(id).onclick = () => {
        this.showsEvaluation = id === "evaluation-sheet";
        this.typeset();
      };
  }

  isEditing() {
    return this.address.get("edit") !== undefined;
  }

  async show() {
    part("rules").classList.toggle("editing", this.isEditing());
    part("edit-rules").ariaPressed = String(this.isEditing());
    if (this.isEditing()) {
      const source = await this.studio.engine.ask("source", this.studio.fields());
      this.editor.setText(this.address.get("file") ?? source?.text ?? "");
    }
    await this.refresh();
  }

  async refresh() {
    part("revert-rules").hidden = this.address.get("file") === undefined || !this.studio.set();
    await Promise.all([this.isEditing() && this.lint(), this.typeset(), this.preview()]);
  }

  async lint() {
    const text = this.editor.text();
    const reply = await this.studio.engine.ask("lint", this.studio.fields(), "lint");
    if (!reply || text !== this.editor.text()) return;
    this.editor.underline(underlines(reply.messages, "file", text));
    const items = reply.messages.map((message) => {
      const { severity, file, line, start } = message;
      const place = button("link", file === "file" ? `Line ${line}` : `${file}:${line}`, () => {
        if (file !== "file") return;
        this.editor.moveTo(new Offsets(text).index(start ?? 0));
        this.editor.focus();
      });
      return element("li", severity, line ? place : "", " ", ...prose(messageText(message)));
    });
    const clean = element("li", "clean", "No errors, and no warnings.");
    part("lint").replaceChildren(...(items.length ? items : [clean]));
  }

  /** While the file is broken, the last sheet that loaded stays, faded. */
  async typeset() {
    const canRun = this.studio.ruleSet?.canRun ?? false;
    const runs = this.showsEvaluation && canRun;
    part("sheets").hidden = !canRun;
    part("typing-sheet").ariaPressed = String(!runs);
    part("evaluation-sheet").ariaPressed = String(runs);
    const fields = { ...this.studio.fields(), action: runs ? "run" : "check" };
    const reply = await this.studio.engine.ask("sheet", fields, "sheet");
    if (!reply) return;
    part("rule-sheet").classList.toggle("stale", !reply.sheet && this.isEditing());
    if (reply.sheet) part("rule-sheet").replaceChildren(markup(reply.sheet));
    else if (!this.isEditing())
      part("rule-sheet").replaceChildren(...prose(reply.messages.map(messageText).join(" ")));
  }

  async preview() {
    if (!this.isEditing()) return;
    const fields = {
      ...this.studio.fields(),
      program: this.address.get("program"),
      phrase: this.address.index("phrase"),
      columns: this.stage.columns(),
    };
    const reply = await this.studio.engine.ask("derive", fields, "preview");
    if (!reply) return;
    const { phrase, messages } = reply;
    part("preview").classList.toggle("stale", !phrase);
    part("preview-sentence").className = phrase?.holds ? "holds" : "fails";
    part("preview-sentence").replaceChildren(
      ...(phrase
        ? [markup(phrase.texts[phrase.summary])]
        : prose(messages[0] ? messageText(messages[0]) : "")),
    );
    if (!phrase) return;
    this.stage.show(phrase, ({ node }) => phrase.nodes[node ?? 0]);
    this.stage.reveal(
      Math.max(
        0,
        phrase.nodes.findIndex(({ state }) => state === "fails"),
      ),
    );
  }
}
