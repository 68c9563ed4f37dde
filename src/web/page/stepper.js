/* Shows one phrase, finished or at one of its steps, and moves by buttons and keys. */

/**
 * @typedef {object} StepperHost
 * @property {(extent: Extent | undefined) => void} mark highlights a part of the source
 * @property {(extent: Extent) => string} source
 * @property {(step: number | undefined, inDetail: boolean) => void} stepped
 * @property {(by: number) => void} turn goes to another phrase
 * @property {() => void} resized
 * @property {() => Promise<Phrase | undefined>} [record] gets the steps of a phrase that lacks them
 */

class Stepper {
  /** @type {Record<string, string>} */
  static KEYS = {
    ArrowRight: "forward",
    " ": "forward",
    PageDown: "forward",
    ArrowLeft: "back",
    b: "back",
    PageUp: "back",
    o: "over",
    u: "out",
    f: "failure",
    Home: "start",
    g: "start",
    End: "end",
    G: "end",
  };

  /** @param {StepperHost} host */
  constructor(host) {
    this.host = host;
    /** @type {Phrase | undefined} */
    this.phrase = undefined;
    /** @type {Replay | undefined} */
    this.replay = undefined;
    /** None at the finished tree. @type {Step | undefined} */
    this.here = undefined;
    this.step = 0;
    /** @type {Promise<Phrase | undefined> | undefined} */
    this.recording = undefined;
    /** @type {ReturnType<Replay["tree"]> | undefined} */
    this.tree = undefined;
    /** The node that was clicked, or reached by the keys. @type {number | undefined} */
    this.chosen = undefined;
    /** @type {number | undefined} */
    this.pointed = undefined;
    /** @type {Set<number>} */
    this.folded = new Set();
    this.detail = part("detail", HTMLInputElement);
    this.slider = part("slider", HTMLInputElement);
    this.stage = new Stage(part("stage"), {
      pointed: (node) => {
        if (node !== this.pointed) this.showPanels((this.pointed = node) ?? this.chosen);
      },
      picked: (node) => this.pick(node),
      resized: host.resized,
    });
    this.listen();
  }

  listen() {
    for (const move of new Set(Object.values(Stepper.KEYS)))
      part(move).onclick = (event) => {
        // After a click, Space must go on to the next step, and not press this button again.
        if (event.detail) part("stage").focus({ preventScroll: true });
        this.move(move);
      };
    this.slider.oninput = () => {
      const share = (this.slider.valueAsNumber - 1) / Math.max(1, Number(this.slider.max) - 1);
      this.withSteps(() => this.go(Math.round(share * (this.route().length - 1))));
    };
    this.detail.onchange = () => this.withSteps(() => this.go(this.stepAt(this.here?.moment)));
    addEventListener("keydown", (event) => {
      if (event.ctrlKey || event.altKey || event.metaKey || takesText(event.target)) return;
      if (part("stage").offsetParent && !document.querySelector("dialog[open]") && this.obey(event))
        event.preventDefault();
    });
  }

  /** @param {KeyboardEvent} event */
  obey({ key, target }) {
    const isControl = target instanceof Element && target.matches("button, input, summary, a");
    if (key === " " && isControl && target !== this.slider) return false;
    const isOnStage = target === part("stage");
    if (Stepper.KEYS[key]) this.move(Stepper.KEYS[key]);
    else if (key === "d") this.detail.click();
    else if (key === "n" || key === "p") this.host.turn(key === "n" ? 1 : -1);
    else if (isOnStage && /^Arrow(Up|Down)$/.test(key)) this.walk(key === "ArrowUp" ? 1 : -1);
    else if (isOnStage && key === "Enter") this.pick(this.chosen ?? 0);
    else return false;
    return true;
  }

  /**
   * @param {Phrase | undefined} phrase
   * @param {number} [step] counted from 0; without it, the finished tree
   */
  open(phrase, step) {
    this.phrase = phrase;
    this.replay = phrase?.steps && new Replay(phrase.steps);
    this.here = this.tree = this.chosen = this.pointed = undefined;
    this.folded.clear();
    this.stage.show(phrase, (box) => this.look(box));
    part("ending").replaceChildren(markup(phrase?.texts[phrase.ending] ?? ""));
    this.show(step ?? Infinity);
  }

  /** Leaves the picture as it is, with nothing to step through. */
  freeze() {
    this.phrase = this.replay = this.here = this.tree = undefined;
    part("ending").replaceChildren();
    this.showControls();
    this.showPanels(undefined);
  }

  route() {
    return this.phrase?.steps?.[this.detail.checked ? "detailed" : "coarse"] ?? [];
  }

  /** @param {() => void} act */
  async withSteps(act) {
    if (!this.replay && this.phrase) {
      this.recording ??= this.host.record?.();
      const recorded = await this.recording;
      this.recording = undefined;
      if (recorded && !this.replay) this.open(recorded);
    }
    if (this.replay) act();
  }

  /** The first step that is not before the moment. */
  stepAt(moment = Infinity) {
    const step = this.route().findIndex((each) => each.moment >= moment);
    return step < 0 ? Infinity : step;
  }

  /** @param {string} move */
  move(move) {
    this.withSteps(() => {
      const { step } = this;
      const { over, out } = this.route()[step];
      const failure = this.phrase?.holds ? step : this.stepAt(this.phrase?.steps?.failure);
      const steps = { start: 0, back: step - 1, forward: step + 1, over, out, failure };
      this.go(steps[/** @type {keyof steps} */ (move)] ?? Infinity);
    });
  }

  /** @param {number} step */
  go(step) {
    this.show(step);
    this.host.stepped(this.here && this.step, this.detail.checked);
  }

  /** @param {number} wanted */
  show(wanted) {
    const { phrase, replay } = this;
    const last = this.route().length - 1;
    this.step = clamp(wanted, 0, Math.max(0, last));
    const here = (this.here = this.step < last ? this.route()[this.step] : undefined);
    this.tree = here && replay?.tree(here.moment, this.detail.checked);
    this.chosen = this.pointed = undefined;
    const failing = phrase?.nodes.findIndex(({ state }) => state === "fails") ?? -1;
    const current = here && replay?.seatOf[here.node];
    const focus = current ?? Math.max(0, failing);
    for (let node = this.parent(focus); node !== undefined; node = this.parent(node))
      this.folded.delete(node);
    this.showControls();
    part("sentence").replaceChildren(markup(phrase?.texts[here?.text ?? phrase.summary] ?? ""));
    part("sentence").className = here?.kind ?? (!phrase ? "" : phrase.holds ? "holds" : "fails");
    part("ending").hidden = here !== undefined;
    this.showPanels(undefined);
    this.stage.showLegend(this.legend());
    this.stage.update(current);
    this.stage.reveal(focus);
  }

  showControls() {
    const { phrase, replay, step, here } = this;
    const { length } = this.route();
    this.slider.max = String(replay ? length : 100);
    this.slider.value = replay ? String(step + 1) : this.slider.max;
    part("counter").textContent = replay
      ? `Step ${step + 1} of ${length}`
      : phrase
        ? "Finished"
        : "";
    const canStep = phrase !== undefined && (replay ?? this.host.record) !== undefined;
    for (const move of ["start", "back"]) enable(move, canStep && (step > 0 || !here));
    for (const move of ["forward", "over", "out", "end"]) enable(move, here !== undefined);
    enable("failure", canStep && !phrase.holds);
  }

  legend() {
    return (this.here ? this.replay?.legend(this.here.moment) : this.phrase?.legend) ?? [];
  }

  /** @param {number} node */
  parent(node) {
    return (this.tree ? this.tree.get(node) : this.phrase?.nodes[node])?.parent;
  }

  /** @param {number} node */
  isHidden(node) {
    if (!this.folded.size) return false;
    for (let below = this.parent(node); below !== undefined; below = this.parent(below))
      if (this.folded.has(below)) return true;
    return false;
  }

  /**
   * @param {Box} box
   * @returns {Look | undefined}
   */
  look(box) {
    const node = box.node ?? 0;
    if (this.isHidden(node)) return undefined;
    const isFolded = this.folded.has(node);
    if (!this.tree || !this.replay) {
      const finished = this.phrase?.nodes[node];
      return finished && { state: finished.state, hasBar: finished.hasBar, isFolded };
    }
    const seated = this.tree.get(node);
    if (!seated) return undefined;
    const label = this.replay.steps.rules[seated.rule ?? -1]?.name;
    const text = this.replay.judgment(box, seated.node, this.here?.moment ?? 0);
    return { state: seated.state, text, label, hasBar: label !== undefined, isFolded };
  }

  /** The nodes that show, each before its premises. */
  visible() {
    const premises = new Map();
    for (const node of (this.tree ?? this.phrase?.nodes ?? []).keys()) {
      if (!premises.has(this.parent(node))) premises.set(this.parent(node), []);
      premises.get(this.parent(node)).push(node);
    }
    /** @type {number[]} */
    const order = [];
    for (const pending = [0]; pending.length;) {
      const node = pending.pop() ?? 0;
      order.push(node);
      if (!this.folded.has(node))
        for (const premise of (premises.get(node) ?? []).reverse()) pending.push(premise);
    }
    return order;
  }

  /** @param {number} by */
  walk(by) {
    const order = this.visible();
    const at = order.indexOf(this.chosen ?? this.stage.current ?? -1);
    this.choose(order[clamp(at + by, 0, order.length - 1)]);
  }

  /** @param {number} node */
  choose(node) {
    if (!this.phrase) return;
    this.chosen = node;
    this.showPanels(node);
    this.stage.update(node);
    this.stage.reveal(node);
  }

  /** A second click folds the premises away, and a third brings them back. @param {number} node */
  pick(node) {
    const hasPremises = this.visible().some((other) => this.parent(other) === node);
    if (node === this.chosen && !this.folded.delete(node) && hasPremises) this.folded.add(node);
    this.choose(node);
  }

  /**
   * The part of the source, and the rule, that a node is about. A side condition has its parent's
   * rule, and so has a premise that fails, since that is the rule to blame.
   * @param {number} node
   * @returns {{ extent?: Extent, card?: TextNumber }}
   */
  about(node) {
    const steps = this.phrase?.steps;
    const seated = this.tree?.get(node);
    const finished = this.tree ? undefined : this.phrase?.nodes[node];
    const extent = seated ? steps?.nodes[seated.node] : finished;
    const card = seated ? steps?.rules[seated.rule ?? -1]?.card : finished?.card;
    const parent = this.parent(node);
    if (finished?.state === "fails") return { extent: this.phrase?.blamed ?? extent };
    if (card !== undefined || parent === undefined) return { extent, card };
    return { extent, card: this.about(parent).card };
  }

  /** @param {number | undefined} node none for the step's own */
  showPanels(node) {
    const { texts = [], steps, blamed } = this.phrase ?? {};
    const here = node === undefined ? this.here : undefined;
    const seat = here ? this.replay?.seatOf[here.node] : node;
    const { extent, card } = seat === undefined ? { extent: blamed } : this.about(seat);
    this.host.mark(extent);
    const shownCard = here ? steps?.rules[here.rule ?? -1]?.card : card;
    part("rule").replaceChildren(markup(texts[shownCard ?? -1] ?? ""));
    if (here)
      part("rule")
        .querySelector(here.premise ? `li:nth-child(${here.premise})` : ".conclusion")
        ?.classList.add(here.kind === "fails" ? "failing" : "now");
    const meanings = here?.meanings.map((id) =>
      Replay.text(steps?.meanings[id] ?? [], here.moment),
    );
    part("meanings").replaceChildren(
      ...(meanings ?? []).map((text) => element("li", "", markup(texts[text]))),
    );
    const box = seat === undefined || !this.phrase ? undefined : this.stage.boxOf(seat);
    const judgment = box ? texts[this.look(box)?.text ?? box.text] : "";
    const legend = box ? this.legend().map((text) => texts[text]) : [];
    const subject = extent ? this.host.source(extent) : "";
    part("environment").replaceChildren(...environmentItems(judgment, legend, subject));
    const binding = part("environment").querySelector("mark");
    part("details").classList.toggle("looks-up", binding !== null);
    part("details").classList.toggle("idle", seat === undefined && !!this.phrase?.holds);
    if (binding) scrollWithin(part("details"), binding, 4);
    else if (here) part("details").scrollTop = 0;
  }
}

/**
 * @param {number} index
 * @param {string} source
 * @param {boolean} holds
 */
function phraseOption(index, source, holds) {
  return element("option", "", `${holds ? "✓" : "✗"} ${index + 1}. ${abridged(source, 44)}`);
}
