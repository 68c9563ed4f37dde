/* What the pages that hold the engine share: messages, symbols, storage and files. */

/** @param {string} text */
function toast(text) {
  const note = element("p", "app toast", ...prose(text));
  note.role = "status";
  (document.querySelector("dialog[open]") ?? document.body).append(note);
  setTimeout(() => note.remove(), 4000);
}

/** @param {string} text */
function capitalized(text) {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** @param {Message} message */
function messageText({ message, help }) {
  return capitalized(message) + (help ? ` — ${help.replaceAll("\n", "; ")}` : "");
}

/**
 * Where the messages about one file lie in its text.
 * @param {Message[]} messages
 * @param {string} file
 * @param {string} text
 * @returns {Underline[]}
 */
function underlines(messages, file, text) {
  const placed = messages.filter((message) => message.file === file && message.line);
  const offsets = new Offsets(placed.length ? text : "");
  return placed.map((message) => {
    const { start: at, end } = offsets.extent({ start: message.start ?? 0, end: message.end ?? 0 });
    // At the end of a line there is nothing to underline but what comes before.
    const start = text.slice(at, end).trim() ? at : text.slice(0, at).trimEnd().length - 1;
    const { severity } = message;
    return { start: Math.max(0, start), end, severity, message: messageText(message) };
  });
}

/**
 * Buttons that type a symbol where the cursor is.
 * @param {HTMLElement} row
 * @param {string[]} literals the rule set's, of which those that no keyboard has get a button
 * @param {(symbol: string) => void} type
 */
function showSymbols(row, literals, type) {
  const more = literals.filter((literal) => /^[^ -~]+$|^\?$/.test(literal));
  const buttons = [...new Set(["⊢", "λ", "→", ...more])].map((symbol) => {
    const made = button("symbol", symbol, () => type(symbol));
    made.ariaLabel = `Type ${symbol}`;
    made.onpointerdown = (event) => event.preventDefault();
    return made;
  });
  row.replaceChildren(...buttons);
}

/** Work that outlives the tab. A browser may forbid storage; the page then does without. */
class Saved {
  /** @param {string} name */
  constructor(name) {
    this.key = `vdash ${name}`;
  }

  /** @returns {Record<string, string>} */
  read() {
    try {
      return JSON.parse(localStorage.getItem(this.key) ?? "{}");
    } catch {
      return {};
    }
  }

  /** @param {Fields} fields */
  write(fields) {
    try {
      localStorage.setItem(this.key, JSON.stringify(fields));
      return true;
    } catch {
      return false;
    }
  }
}

/**
 * @param {string} name
 * @param {string} text
 */
function download(name, text) {
  const link = element("a");
  link.href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

/**
 * @param {string} text
 * @param {string} what
 */
async function copy(text, what) {
  try {
    await navigator.clipboard.writeText(text);
    toast(`${what} is copied.`);
  } catch {
    const field = part("copied", HTMLTextAreaElement);
    field.value = text;
    part("copy-by-hand", HTMLDialogElement).showModal();
    field.select();
  }
}

/**
 * As editors save text: in UTF-8 or UTF-16, or else in Windows-1252.
 * @param {File} file
 */
async function readText(file) {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const marked = { 0xff: "utf-16le", 0xfe: "utf-16be" }[bytes[0]];
  let text;
  try {
    text = new TextDecoder(marked ?? "utf-8", { fatal: true }).decode(bytes);
  } catch {
    text = new TextDecoder("windows-1252").decode(bytes);
  }
  return text.replace(/\r\n?/g, "\n");
}
