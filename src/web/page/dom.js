/* Small helpers. The files of this folder are joined into one script, in the order of page.c. */

/**
 * @template {HTMLElement} [Kind=HTMLElement]
 * @param {string} id
 * @param {new () => Kind} [kind]
 */
function part(id, kind) {
  const found = document.getElementById(id);
  if (!found || (kind && !(found instanceof kind))) throw new Error(`the page lacks #${id}`);
  return /** @type {Kind} */ (found);
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} [className]
 * @param {(Node | string)[]} children
 */
function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

/**
 * @param {string} className
 * @param {string} label
 * @param {() => unknown} act
 */
function button(className, label, act) {
  const made = element("button", className, label);
  made.type = "button";
  made.onclick = act;
  return made;
}

/**
 * Only for what formats/html wrote, which has escaped all of a user's text.
 * @param {string} html
 */
function markup(html) {
  const template = element("template");
  // eslint-disable-next-line no-restricted-properties
  template.innerHTML = html;
  return template.content;
}

/**
 * Sets what stands in `backticks` as code.
 * @param {string} text
 */
function prose(text) {
  return text.split(/`([^`]*)`/).map((piece, i) => (i % 2 ? element("code", "", piece) : piece));
}

/**
 * @param {number} value
 * @param {number} least
 * @param {number} most
 */
function clamp(value, least, most) {
  return Math.max(least, Math.min(most, value));
}

/**
 * One line of at most `length` characters.
 * @param {string} text
 * @param {number} length
 */
function abridged(text, length) {
  const line = [
    ...text
      .slice(0, 8 * length)
      .replace(/\s+/g, " ")
      .trim(),
  ];
  return line.length > length ? `${line.slice(0, length - 1).join("")}…` : line.join("");
}

/**
 * A button that cannot act stays focusable, so the focus is never dropped.
 * @param {string} id
 * @param {boolean} canAct
 */
function enable(id, canAct) {
  part(id).setAttribute("aria-disabled", String(!canAct));
}

/** @param {EventTarget | null} target */
function takesText(target) {
  const fields = "input:not([type=range], [type=checkbox]), textarea, select, [contenteditable]";
  return target instanceof Element && target.closest(fields) !== null;
}

/**
 * Scrolls one pane, and never the page around it.
 * @param {HTMLElement} pane
 * @param {Element} target
 * @param {number} margin
 */
function scrollWithin(pane, target, margin) {
  const [inner, outer] = [target.getBoundingClientRect(), pane.getBoundingClientRect()];
  const spare = Math.max(0, pane.clientHeight - inner.height);
  const room = Math.min(margin, spare / 2);
  if (inner.top - room < outer.top || inner.bottom + room > outer.top + pane.clientHeight)
    pane.scrollTop += inner.top - outer.top - 0.6 * spare;
  if (inner.left < outer.left || inner.right > outer.right)
    pane.scrollLeft += inner.left - outer.left - Math.max(0, outer.width - inner.width) / 2;
}

/** Converts between the engine's offsets into a text, which count bytes, and JavaScript's. */
class Offsets {
  /** @param {string} text */
  constructor(text) {
    this.text = text;
    /** @type {number[]} */
    this.indexes = [];
    for (let i = 0; i < text.length;) {
      const code = text.codePointAt(i) ?? 0;
      const size = code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
      for (let byte = 0; byte < size; byte++) this.indexes.push(i);
      i += size === 4 ? 2 : 1;
    }
  }

  /** @param {number} byte */
  index(byte) {
    return this.indexes[Math.max(0, byte)] ?? this.text.length;
  }

  /** @param {number} index */
  byte(index) {
    return new TextEncoder().encode(this.text.slice(0, index)).length;
  }

  /** @param {Extent} extent */
  extent({ start, end }) {
    return { start: this.index(start), end: this.index(end) };
  }

  /** @param {Extent} extent */
  slice({ start, end }) {
    return this.text.slice(this.index(start), this.index(end));
  }
}
