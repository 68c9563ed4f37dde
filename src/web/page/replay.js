/* Reads the recorded steps. Nothing here checks or derives anything. */
/* exported Replay */
"use strict";

class Replay {
  constructor(section) {
    this.data = JSON.parse(section.querySelector("script").textContent);
    this.rules = [...section.querySelector("template").content.children];
    this.names = this.rules.map((rule) => rule.querySelector(".rule > .name").textContent);
    this.source = new TextEncoder().encode(this.data.source);
    this.last = this.data.moments.length - 1;
    this.folded = new Set();
  }

  static latest(changes, moment) {
    let [low, high] = [0, changes.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (changes[middle].from <= moment) low = middle;
      else high = middle;
    }
    return changes[low];
  }

  line(id, moment) {
    return Replay.latest(this.data.lines[id].revisions, moment).text;
  }

  trial(id, moment) {
    return this.data.trials[Replay.latest(this.data.nodes[id].phases, moment).trial];
  }

  item(id, text, state, parent, moment) {
    const rule = id === undefined ? undefined : this.trial(id, moment)?.rule;
    const item = { id, text, state, parent, rule, label: this.names[rule] ?? "", premises: [] };
    parent?.premises.push(item);
    return item;
  }

  /* The tree's items, each after its parent. */
  tree(moment) {
    const items = [];
    if (moment === this.last) {
      for (const { node, text, state, parent } of this.data.outcome)
        items.push(this.item(node, text, state, items[parent], moment));
      return items;
    }
    const add = (id, parent) => {
      const { judgment, phases } = this.data.nodes[id];
      const { state } = Replay.latest(phases, moment);
      items.push(this.item(id, this.line(judgment, moment), state, parent, moment));
    };
    add(0);
    for (const item of items)
      for (const { from, node } of this.trial(item.id, moment)?.premises ?? [])
        if (from <= moment) add(node, item);
    return items;
  }

  legend(moment) {
    if (moment === this.last) return this.data.legend.map(({ text }) => text);
    return this.data.definitions
      .filter((id) => this.data.lines[id].revisions[0].from <= moment)
      .map((id) => this.line(id, moment));
  }

  /* The definition of a node's environment, and of a few that it extends. */
  environment(id, moment) {
    const texts = [];
    let line = this.data.nodes[id].environment;
    for (; line !== undefined && texts.length < 4; line = this.data.lines[line].base)
      texts.push(this.line(line, moment));
    return texts;
  }

  /* The source before a node's subject, the subject, and the source after it. */
  excerpt(id) {
    const { start, end } = this.data.nodes[id];
    const decode = (from, to) => new TextDecoder().decode(this.source.subarray(from, to));
    return [decode(0, start), decode(start, end), decode(end)];
  }
}
