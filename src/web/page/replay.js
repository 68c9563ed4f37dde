/* Reads the recorded steps as they stood at one moment. Nothing here checks or derives anything. */

class Replay {
  /** @param {Steps} steps */
  constructor(steps) {
    this.steps = steps;
    /** @type {number[]} */
    this.seatOf = [];
    steps.seats.forEach((sitters, seat) => sitters.forEach((node) => (this.seatOf[node] = seat)));
  }

  /**
   * The index of the last change that has happened by the moment.
   * @param {Change[]} changes
   * @param {number} moment
   */
  static latest(changes, moment) {
    let [low, high] = [0, changes.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (changes[middle].from <= moment) low = middle;
      else high = middle;
    }
    return low;
  }

  /**
   * @param {Line} line
   * @param {number} moment
   */
  static text(line, moment) {
    return line[Replay.latest(line, moment)].text;
  }

  /**
   * The recorded nodes that are in the tree, by their seats.
   * @param {number} moment
   * @param {boolean} inDetail
   */
  tree(moment, inDetail) {
    /** @type {Map<number, { node: number, parent?: number, state: string, rule?: number }>} */
    const seated = new Map();
    /** @type {[number, number | undefined][]} */
    const pending = [[0, undefined]];
    for (const [node, parent] of pending) {
      const { phases, applied = Infinity, kept } = this.steps.nodes[node];
      const { state, attempt } = phases[Replay.latest(phases, moment)];
      const coarse = applied <= moment ? kept : undefined;
      const { rule, premises = [] } =
        (inDetail ? this.steps.attempts[attempt ?? -1] : coarse) ?? {};
      seated.set(this.seatOf[node], { node, parent, state, rule });
      for (const premise of premises)
        if (premise.from <= moment) pending.push([premise.node, this.seatOf[node]]);
    }
    return seated;
  }

  /**
   * @param {Box} box
   * @param {number} node
   * @param {number} moment
   */
  judgment(box, node, moment) {
    const revisions = box.revisions?.[this.steps.seats[this.seatOf[node]].indexOf(node)];
    return revisions?.[Replay.latest(this.steps.nodes[node].revisions, moment)];
  }

  /** @param {number} moment */
  legend(moment) {
    const made = this.steps.definitions.filter((line) => line[0].from <= moment);
    return made.map((line) => Replay.text(line, moment));
  }
}
