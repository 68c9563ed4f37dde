/* The page without the engine: it replays the phrases that were derived when it was written. */

class RecordedPage {
  /** @param {Element[]} sections */
  constructor(sections) {
    this.sections = sections;
    this.index = -1;
    /** @type {RecordedPhrase} */
    this.phrase = this.read(0);
    this.offsets = new Offsets("");
    this.address = new Address(() => this.follow());
    this.chooser = part("phrases", HTMLSelectElement);
    this.stepper = new Stepper({
      mark: (extent) => this.showSource(extent),
      source: (extent) => this.offsets.slice(this.relative(extent)),
      stepped: (step, inDetail) =>
        this.address.set({
          step: step === undefined ? undefined : step + 1,
          detail: inDetail ? 1 : undefined,
        }),
      turn: (by) => this.turnTo(this.index + by),
      resized: () => this.follow(),
    });
    sections.forEach((section, index) => {
      const source = section.querySelector(".source")?.textContent ?? "";
      this.chooser.append(phraseOption(index, source, !section.matches(".failing")));
    });
    this.chooser.hidden = sections.length === 1;
    this.chooser.onchange = () => this.turnTo(this.chooser.selectedIndex);
    this.follow();
  }

  /** @param {number} index */
  read(index) {
    return JSON.parse(this.sections[index].querySelector("script")?.textContent ?? "");
  }

  /** @param {Extent} extent */
  relative({ start, end }) {
    return { start: start - this.phrase.start, end: end - this.phrase.start };
  }

  /** @param {number} index */
  turnTo(index) {
    if (!this.sections[index]) return;
    this.address.set({ phrase: index + 1, step: undefined }, true);
    this.follow();
  }

  /** Unless the address says otherwise, it opens on the first failure, at the finished tree. */
  follow() {
    const failing = this.sections.findIndex((section) => section.matches(".failing"));
    const index = clamp(this.address.index("phrase") ?? failing, 0, this.sections.length - 1);
    if (index !== this.index) {
      [this.index, this.phrase] = [index, this.read(index)];
      this.offsets = new Offsets(this.phrase.source);
    }
    this.chooser.selectedIndex = index;
    part("place").textContent = this.sections[index].querySelector(".place")?.textContent ?? "";
    this.stepper.detail.checked = this.address.get("detail") !== undefined;
    this.stepper.open(this.phrase, this.address.index("step"));
  }

  /** @param {Extent | undefined} extent */
  showSource(extent) {
    const { source, line, blamed } = this.phrase;
    const { start, end } = this.offsets.extent(this.relative(extent ?? { start: 0, end: 0 }));
    const isBlamed = extent?.start === blamed?.start && extent?.end === blamed?.end;
    const list = element("ol", "listing");
    list.style.counterReset = `line ${line - 1}`;
    let at = 0;
    for (const text of source.split("\n")) {
      const [from, to] = [clamp(start - at, 0, text.length), clamp(end - at, 0, text.length)];
      const mark = from < to ? element("mark", isBlamed ? "blamed" : "", text.slice(from, to)) : "";
      list.append(element("li", "", text.slice(0, from), mark, text.slice(to)));
      at += text.length + 1;
    }
    part("program").replaceChildren(list);
    const marked = list.querySelector("mark");
    if (marked) scrollWithin(part("program"), marked, 4);
  }
}

function startRecordedPage() {
  const sections = [...document.querySelectorAll(".phrase")];
  if (!sections.every((section) => section.querySelector("script"))) return;
  document.body.classList.add("stepping");
  part("app").dataset.page = "recorded";
  part("help").onclick = () => part("manual", HTMLDialogElement).showModal();
  new RecordedPage(sections);
}
