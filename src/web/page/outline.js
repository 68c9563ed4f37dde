/* A written derivation as the engine checked it, and the changes that the builder makes to its text.
 * Each gives a new text, in which all other lines, comments and definitions stand as they were. */

/** A `?` that stands by itself, and not at the end of a name or in a string. */
const BLANK = /"(?:[^"\\]|\\.)*"|(?<![\p{L}\p{N}?!])(\?)(?![\p{L}\p{N}?])/gu;

/**
 * The text around a statement's blanks: one piece more than it has blanks.
 * @param {string} statement
 */
function aroundBlanks(statement) {
  const places = [...statement.matchAll(BLANK)].filter((found) => found[1]).map((f) => f.index);
  return [-1, ...places].map((place, i) => statement.slice(place + 1, places[i]));
}

/** @param {WrittenStep} step */
function hasBlanks({ statement }) {
  return aroundBlanks(statement).length > 1;
}

/** @param {WrittenStep} step */
function lacksRule({ kind, rule }) {
  return kind === "judgment" && /^\??$/.test(rule);
}

/** @param {OutlineLine} line */
function outlineLine({ statement, rule }) {
  return rule ? `${statement}  by ${rule}` : statement;
}

/**
 * The engine lists a `where` line only if it is wrong. The others are steps to the builder too, since
 * they may have blanks.
 * @param {string} text
 * @param {WrittenStep[]} steps
 * @returns {WrittenStep[]}
 */
function definitionsIn(text, steps) {
  const offsets = new Offsets(text);
  const lines = [...text.matchAll(/(?<=^ *)where .*/gm)].map(({ 0: statement, index }) => {
    const [start, end] = [offsets.byte(index), offsets.byte(index + statement.length)];
    const ruling = aroundBlanks(statement).length > 1 ? "open" : "ok";
    const line = {
      start,
      end,
      statement,
      printed: statement,
      rule: "",
      ruling,
      kind: "definition",
    };
    return /** @type {WrittenStep} */ (line);
  });
  return lines.filter(({ start, end }) => !steps.some((s) => s.start < end && start < s.end));
}

class Outline {
  /**
   * @param {string} text
   * @param {WrittenStep[]} steps each before its premises
   */
  constructor(text, steps) {
    this.text = text;
    this.steps = steps;
    const offsets = new Offsets(text);
    this.extents = steps.map((step) => offsets.extent(step));
    /** @type {number[]} */
    this.depths = [];
    for (const { parent } of steps)
      this.depths.push(parent === undefined ? 0 : this.depths[parent] + 1);
  }

  /** @param {number} step */
  lineStart(step) {
    return this.text.lastIndexOf("\n", this.extents[step].start - 1) + 1;
  }

  /** @param {number} step */
  lineEnd(step) {
    return `${this.text}\n`.indexOf("\n", this.extents[step].end);
  }

  /** @param {number} step */
  indentation(step) {
    return this.text.slice(this.lineStart(step), this.extents[step].start);
  }

  /** The last step of a subtree. @param {number} step */
  last(step) {
    let last = step;
    while (this.depths[last + 1] > this.depths[step]) last++;
    return last;
  }

  /** @param {number} step */
  premises(step) {
    return [...this.steps.keys()].filter((other) => this.steps[other].parent === step);
  }

  /** Whether premises are indented under their conclusions, which the changes below rely on. */
  isIndented() {
    return this.steps.every(({ parent }, step) => {
      const after = this.text.slice(this.extents[step].end, this.lineEnd(step));
      if (this.indentation(step).trim() || /^\s*\{/.test(after)) return false;
      if (parent === undefined) return true;
      const isAfter = this.extents[step].start > this.extents[step - 1].start;
      return isAfter && this.indentation(step).length > this.indentation(parent).length;
    });
  }

  indented() {
    const line = (/** @type {WrittenStep} */ { printed, rule }, /** @type {number} */ step) =>
      `${"  ".repeat(this.depths[step])}${outlineLine({ depth: 0, statement: printed, rule })}\n`;
    return this.steps.map(line).join("");
  }

  /** @param {Map<number, { statement?: string, rule?: string }>} changes by step */
  withLines(changes) {
    let { text } = this;
    for (const [step, change] of [...changes].sort(([a], [b]) => b - a)) {
      const { start, end } = this.extents[step];
      const line = outlineLine({ depth: 0, ...this.steps[step], ...change });
      text = text.slice(0, start) + line + text.slice(end);
    }
    return text;
  }

  /**
   * @param {number} step
   * @param {OutlineLine[]} lines whose depths count from the step's
   */
  linesUnder(step, lines) {
    const [first] = this.premises(step);
    const own = this.indentation(step);
    const unit = first === undefined ? "  " : this.indentation(first).slice(own.length);
    return lines.map((line) => `\n${own}${unit.repeat(line.depth)}${outlineLine(line)}`).join("");
  }

  /**
   * @param {number} step
   * @param {OutlineLine[]} lines the step, and then what is to stand under it
   */
  withSubtree(step, [own, ...above]) {
    const { start, end } = this.extents[step];
    const comment = this.text.slice(end, this.lineEnd(step));
    const rest = this.text.slice(this.lineEnd(this.last(step)));
    return (
      this.text.slice(0, start) + outlineLine(own) + comment + this.linesUnder(step, above) + rest
    );
  }

  /**
   * @param {number} step
   * @param {string[]} statements
   */
  withPremises(step, statements) {
    const at = this.lineEnd(this.last(step));
    const lines = statements.map((statement) => ({
      depth: 1,
      statement,
      rule: statement === "?" ? "" : "?",
    }));
    return this.text.slice(0, at) + this.linesUnder(step, lines) + this.text.slice(at);
  }

  /** @param {number} step */
  without(step) {
    return (
      this.text.slice(0, this.lineStart(step)) + this.text.slice(this.lineEnd(this.last(step)) + 1)
    );
  }

  /** The steps in the order in which they are finished: each after its premises. */
  upward() {
    const ends = this.steps.map((_, step) => this.last(step));
    return [...this.steps.keys()].sort((a, b) => ends[a] - ends[b] || b - a);
  }
}
