/* Shows one step of one phrase, and moves by buttons, keys and the URL's fragment. */
/* global Replay, Figures, element, terms */
"use strict";

(() => {
  const CHARACTER_WIDTH = 0.605;
  const [LARGEST_TYPE, SMALLEST_TYPE, PHONE_TYPE, PHONE_WIDTH] = [30, 14, 11, 600];
  const [NEARBY_FIGURES, MOST_DEFINITIONS] = [15, 12];
  const part = (id) => document.getElementById(id);
  const sections = [...document.querySelectorAll(".phrase")];
  const replays = new Map();
  let [phrase, moment, replay, scale] = [-1, 0];

  const clamp = (value, least, most) => Math.max(least, Math.min(most, value));
  const listed = (texts) => texts.map((text) => element("li", "", terms(text)));
  const here = () => replay.data.moments[moment];

  /* The type's size suits the finished tree, so it does not change from step to step. */
  function chooseScale() {
    const { clientWidth, clientHeight } = part("stage");
    const whole = new Figures(replay.tree(replay.last), new Set(), Infinity);
    const height = whole.height / 2 + 1.5 * Math.min(replay.data.legend.length, 3) + 1;
    const size = Math.min(clientWidth / CHARACTER_WIDTH / (whole.width + 6), clientHeight / height);
    scale = clamp(size, clientWidth < PHONE_WIDTH ? PHONE_TYPE : SMALLEST_TYPE, LARGEST_TYPE);
    part("figures").style.fontSize = `${scale}px`;
  }

  function showSource(id) {
    if (id === undefined) return part("source").replaceChildren(replay.data.source);
    const [before, subject, after] = replay.excerpt(id);
    const mark = element("mark", "", subject);
    part("source").replaceChildren(before, mark, after);
    part("source").scrollTop = mark.offsetTop - part("source").clientHeight / 3;
  }

  function showPanels({ node, rule, premise, kind, meanings }) {
    const isEnd = kind === "end";
    showSource(isEnd ? undefined : node);
    part("details").className = isEnd ? "at-end" : moment === replay.last ? "peeking" : "";
    part("rule").replaceChildren(replay.rules[rule]?.cloneNode(true) ?? "");
    const marked = premise ? `li:nth-child(${premise})` : kind && ".conclusion";
    part("rule")
      .querySelector(marked)
      ?.classList.add(kind === "fails" ? "failing" : "now");
    part("meanings").replaceChildren(...listed(meanings.map((id) => replay.line(id, moment))));
    part("environment").replaceChildren(...listed(replay.environment(node, moment)));
  }

  /* A side condition has the source and the rule of the step that it belongs to. */
  function peek(item) {
    const { id, rule } = item.label || !item.parent ? item : item.parent;
    showPanels({ node: item.id ?? id, rule, meanings: [] });
  }

  function fold(item) {
    if (!replay.folded.delete(item.id)) replay.folded.add(item.id);
    showTree({ around: item.id, keepsPlace: true });
    part("figures").querySelector(`[data-node="${item.id}"]`)?.focus();
  }

  function dress(box) {
    const { item, figure } = box;
    if (figure) {
      const name = element("button", "cut", `D${figure.index + 1}`);
      name.onclick = () => showTree({ around: box.cut.item.id })?.focus();
      return name;
    }
    if (!item) return element("div", "", terms(box.text));
    const made = element("button", `judgment ${item.state}`, terms(box.text));
    if (item.id !== undefined) made.dataset.node = item.id;
    if (moment < replay.last && item.id === here().node) made.setAttribute("aria-current", "step");
    if (item.state === "unreached") made.title = "Not reached";
    if (item.premises.length) {
      made.setAttribute("aria-expanded", !box.isFolded);
      made.onclick = () => fold(item);
    }
    made.onmousemove = made.onfocus = () => peek(item);
    made.onmouseleave = made.onblur = () => showPanels(here());
    return made;
  }

  function legend() {
    const texts = replay.legend(moment);
    const shown = moment === replay.last ? texts : texts.slice(-MOST_DEFINITIONS);
    const list = element("ul");
    for (const definition of listed(shown)) list.append(definition);
    return texts.length ? element("div", "legend", element("span", "", "where"), list) : "";
  }

  function bringIntoView(target) {
    const stage = part("stage");
    const [inner, outer] = [target.getBoundingClientRect(), stage.getBoundingClientRect()];
    if (inner.top - 2 * scale < outer.top || inner.bottom + scale > outer.bottom)
      stage.scrollTop += inner.top - outer.top - 0.6 * outer.height;
    if (inner.left < outer.left || inner.right > outer.right)
      stage.scrollLeft += inner.left - outer.left - Math.max(0, outer.width - inner.width) / 2;
  }

  /* Draws the figures near a node, or else near the step's own, and returns that node's element. */
  function showTree({ around, keepsPlace }) {
    const items = replay.tree(moment);
    const isEnd = moment === replay.last;
    const wanted = around ?? (isEnd ? replay.data.moments[replay.data.failure].node : here().node);
    const focus = items.find(({ id }) => id === wanted) ?? items.find((i) => i.state === "fails");
    if (!isEnd || around !== undefined)
      for (let item = focus.parent; item; item = item.parent) replay.folded.delete(item.id);
    const columns = part("stage").clientWidth / CHARACTER_WIDTH / scale - 1;
    const figures = new Figures(items, replay.folded, columns);
    const { index } = focus?.figure ?? figures.list.at(-1);
    const near = figures.list.slice(Math.max(0, index - NEARBY_FIGURES), index + NEARBY_FIGURES);
    const left = figures.list.length - near.length;
    part("figures").replaceChildren(
      left ? element("p", "faint", `${left} figures further from here are not shown.`) : "",
      ...near.map((figure) => figures.draw(figure, dress)),
      legend(),
    );
    const target = part("figures").querySelector(
      focus?.id >= 0 ? `[data-node="${focus.id}"]` : ".fails",
    );
    if (target && !keepsPlace) bringIntoView(target);
    return target;
  }

  const moves = {
    start: () => 0,
    back: () => Math.max(0, moment - 1),
    forward: () => Math.min(replay.last, moment + 1),
    over: () => here().over,
    out: () => here().out,
    failure: () => replay.data.failure || moment,
    end: () => replay.last,
  };

  function openPhrase(index) {
    const section = sections[index];
    if (!replays.has(section)) replays.set(section, new Replay(section));
    [phrase, replay, scale] = [index, replays.get(section), 0];
    const endings = [...section.querySelectorAll(".explanation, .run")];
    part("ending").replaceChildren(...endings.map((ending) => ending.cloneNode(true)));
    part("place").textContent = section.querySelector(".place").textContent;
    part("phrases").selectedIndex = index;
    part("failure").hidden = !replay.data.failure;
    part("slider").max = replay.last + 1;
  }

  function show(nextPhrase, nextMoment) {
    if (nextPhrase !== phrase) openPhrase(nextPhrase);
    moment = clamp(nextMoment, 0, replay.last);
    part("sentence").replaceChildren(terms(here().text));
    part("sentence").className = here().kind;
    part("slider").value = moment + 1;
    part("counter").textContent = `Step ${moment + 1} of ${replay.last + 1}`;
    for (const [name, move] of Object.entries(moves))
      part(name).setAttribute("aria-disabled", move() === moment);
    showPanels(here());
    if (!scale) chooseScale();
    showTree({});
  }

  function go(nextPhrase, nextMoment) {
    show(clamp(nextPhrase, 0, sections.length - 1), nextMoment);
    const prefix = sections.length > 1 ? `phrase=${phrase + 1}&` : "";
    history.replaceState(null, "", `#${prefix}step=${moment + 1}`);
  }

  /* Without a step, the page opens at the finished tree. */
  function followFragment() {
    const fields = new URLSearchParams(location.hash.slice(1));
    const read = (name, otherwise) => (parseInt(fields.get(name), 10) || otherwise) - 1;
    show(clamp(read("phrase", 1), 0, sections.length - 1), read("step", Infinity));
  }

  function obeyKey(event) {
    const keys = {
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
    const other = phrase + ({ n: 1, p: -1 }[event.key] ?? NaN);
    if (event.ctrlKey || event.altKey || event.metaKey) return;
    if (event.key === " " && event.target.matches("button, select")) return;
    if (keys[event.key]) go(phrase, moves[keys[event.key]]());
    else if (sections[other]) go(other, 0);
    else return;
    event.preventDefault();
  }

  if (!sections.length || !sections.every((section) => section.querySelector("script"))) return;
  for (const [index, section] of sections.entries()) {
    const opening = section.querySelector(".source").textContent.slice(0, 40);
    part("phrases").append(element("option", "", `${index + 1}. ${opening}`));
  }
  part("phrases").hidden = sections.length === 1;
  part("phrases").onchange = ({ target }) => go(target.selectedIndex, Infinity);
  part("slider").oninput = ({ target }) => go(phrase, target.value - 1);
  for (const [name, move] of Object.entries(moves)) part(name).onclick = () => go(phrase, move());
  addEventListener("keydown", obeyKey);
  addEventListener("hashchange", followFragment);
  addEventListener("resize", () => {
    scale = 0;
    show(phrase, moment);
  });
  part("stepper").hidden = false;
  document.body.classList.add("stepping");
  followFragment();
})();
