/* The panel that shows the environment of one judgment. */

const MOST_DEFINITIONS = 3;

/** @param {ParentNode} text */
function environmentNames(text) {
  return [...text.querySelectorAll(".env")].map((name) => name.textContent ?? "");
}

/**
 * Marks the first place where a word stands by itself, and tells whether there is one.
 * @param {Element} item
 * @param {string} word
 */
function markWord(item, word) {
  const walker = document.createTreeWalker(item, NodeFilter.SHOW_TEXT);
  while (walker.nextNode()) {
    const pieces = (walker.currentNode.textContent ?? "").split(/([\s()[\]{},:=]+)/);
    const at = pieces.indexOf(word);
    if (at < 0 || walker.currentNode.parentElement?.closest(".output, .env")) continue;
    const [before, after] = [pieces.slice(0, at).join(""), pieces.slice(at + 1).join("")];
    /** @type {Text} */ (walker.currentNode).replaceWith(before, element("mark", "", word), after);
    return true;
  }
  return false;
}

/**
 * The definitions of a judgment's environment and of a few that it extends. However far back the
 * binding of the judgment's subject lies, its definition is among them, and stands first.
 * @param {string} judgment markup
 * @param {string[]} legend markup
 * @param {string} subject
 */
function environmentItems(judgment, legend, subject) {
  const defined = (/** @type {string} */ html) => /class="env[^>]*>([^<]*)/.exec(html)?.[1];
  const definitions = new Map(legend.map((html) => [defined(html), html]));
  const isName = /^[^\s()]+$/.test(subject);
  /** @type {HTMLElement[]} */
  const items = [];
  let isSought = isName;
  let [name] = environmentNames(markup(judgment));
  for (let html; (html = definitions.get(name));) {
    const item = element("li", "", markup(html));
    definitions.delete(name);
    name = environmentNames(item)[1];
    if (isSought && markWord(item, subject)) {
      items.unshift(item);
      isSought = false;
    } else if (items.length < MOST_DEFINITIONS) items.push(item);
    else if (!isSought) break;
  }
  return items;
}
