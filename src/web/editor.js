/* CodeMirror behind the page's small Editor interface. `make web` bundles it; page.css colours it. */
import {
  defaultKeymap,
  history,
  historyKeymap,
  indentLess,
  indentMore,
} from "@codemirror/commands";
import { yaml } from "@codemirror/lang-yaml";
import { StreamLanguage, bracketMatching, syntaxHighlighting } from "@codemirror/language";
import { setDiagnostics } from "@codemirror/lint";
import { Annotation, Compartment, StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, keymap, lineNumbers } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";

/** @type {import("@codemirror/state").AnnotationType<boolean>} */
const byPage = Annotation.define();
/** @type {import("@codemirror/state").StateEffectType<Extent | undefined>} */
const setMark = StateEffect.define();

const marks = StateField.define({
  create: () => Decoration.none,
  update(marked, { effects, docChanged }) {
    const effect = effects.find((each) => each.is(setMark));
    if (!effect) return docChanged ? Decoration.none : marked;
    const { start, end } = effect.value ?? { start: 0, end: 0 };
    const decoration = Decoration.mark({ tagName: "mark" });
    return start < end ? Decoration.set(decoration.range(start, end)) : Decoration.none;
  },
  provide: (field) => EditorView.decorations.from(field),
});

/**
 * Colours a rule set's own words. The engine, not this, decides how a program is read.
 * @param {string[]} words
 * @param {string | undefined} comment
 */
function programLanguage(words, comment) {
  const keywords = new Set(words.filter((word) => /[\p{L}\\]/u.test(word)));
  return StreamLanguage.define({
    token(stream) {
      if (comment && stream.match(comment)) {
        stream.skipToEnd();
        return "comment";
      }
      if (stream.match(/^"(?:[^"\\]|\\.)*"/)) return "string";
      if (stream.match(/^\d[\d.]*/)) return "number";
      if (stream.match(/^[#\w][\w!?'-]*/)) return keywords.has(stream.current()) ? "keyword" : null;
      stream.next();
      return keywords.has(stream.current()) ? "keyword" : null;
    },
  });
}

/**
 * @param {HTMLElement} parent
 * @param {EditorOptions} options
 * @returns {Editor}
 */
function create(parent, options) {
  const language = new Compartment();
  const view = new EditorView({
    parent,
    extensions: [
      lineNumbers(),
      history(),
      bracketMatching(),
      syntaxHighlighting(classHighlighter),
      language.of(options.isYaml ? yaml() : []),
      options.isYaml ? [] : EditorView.lineWrapping,
      // Tab is left to move the focus.
      keymap.of([
        { key: "Mod-]", run: indentMore },
        { key: "Mod-[", run: indentLess },
        ...defaultKeymap,
        ...historyKeymap,
      ]),
      marks,
      EditorView.contentAttributes.of({ "aria-label": options.label }),
      EditorView.updateListener.of(({ docChanged, selectionSet, transactions }) => {
        if (transactions.some((each) => each.annotation(byPage))) return;
        if (docChanged) options.changed();
        else if (selectionSet) options.moved?.();
      }),
    ],
  });
  /** @param {number} offset */
  const within = (offset) => Math.min(offset, view.state.doc.length);
  return {
    text: () => view.state.doc.toString(),
    cursor: () => view.state.selection.main.head,
    hasFocus: () => view.hasFocus,
    focus: () => view.focus(),
    setText(text) {
      if (text === view.state.doc.toString()) return;
      const changes = { from: 0, to: view.state.doc.length, insert: text };
      view.dispatch({ changes, annotations: byPage.of(true) });
    },
    setLanguage(words, comment) {
      view.dispatch({ effects: language.reconfigure(programLanguage(words, comment)) });
    },
    underline(underlines) {
      const diagnostics = underlines.map(({ start, end, severity, message }) => ({
        from: within(start),
        to: within(end),
        severity: severity === "note" ? /** @type {const} */ ("info") : severity,
        message,
      }));
      view.dispatch(setDiagnostics(view.state, diagnostics));
    },
    mark(extent) {
      const marked = extent && { start: within(extent.start), end: within(extent.end) };
      const scrolls = marked && !view.hasFocus ? [EditorView.scrollIntoView(marked.start)] : [];
      view.dispatch({ effects: [setMark.of(marked), ...scrolls] });
    },
    moveTo(offset) {
      const selection = { anchor: within(offset) };
      view.dispatch({ selection, scrollIntoView: true, annotations: byPage.of(true) });
    },
    insert(text) {
      view.dispatch(view.state.replaceSelection(text));
      view.focus();
    },
  };
}

globalThis.createEditor = create;
