// What the C code gives the page's script. Offsets count bytes of UTF-8.

/** The number of a piece of markup among a scene's `texts`. */
type TextNumber = number;
/** x and y, and a width or a height: in characters across, and in half ems down. */
type Lengths = [number, number, number];

interface Extent {
  start: number;
  end: number;
}

interface Box {
  node?: number;
  /** The number of the figure that it stands for. */
  refers?: number;
  at: Lengths;
  text: TextNumber;
  bar?: Lengths;
  label?: TextNumber;
  note?: TextNumber;
  brace?: Lengths;
  /** For each recorded node in this seat, the text of each revision. */
  revisions?: TextNumber[][];
}

interface Figure {
  /** 0 for the main tree, which is the last. */
  number: number;
  name: string;
  width: number;
  height: number;
  boxes: Box[];
}

interface Scene {
  /** The widest first. */
  drawings: { width: number; figures: Figure[] }[];
  legend: TextNumber[];
  texts: string[];
}

/** How a box is shown. Without `text` or `label`, it has its own. */
interface Look {
  state: string;
  text?: TextNumber;
  label?: string;
  hasBar: boolean;
  isFolded?: boolean;
}

interface Change {
  from: number;
}

type Line = (Change & { text: TextNumber })[];

interface Step {
  /** Changes are dated by moments, of which each detailed step is one. */
  moment: number;
  kind: "goal" | "rule" | "premise" | "solved" | "fails" | "holds" | "end";
  text: TextNumber;
  node: number;
  rule?: number;
  premise?: number;
  meanings: number[];
  /** Steps. */
  over: number;
  out: number;
}

interface Attempt {
  rule: number;
  premises: (Change & { node: number })[];
}

interface Steps {
  /** The moment that is blamed; 0 if the phrase holds. */
  failure: number;
  /** For each node of the drawing, the recorded nodes that it shows at some moment. */
  seats: number[][];
  nodes: (Extent & {
    revisions: Change[];
    phases: (Change & { state: string; attempt?: number })[];
    /** The coarse steps show only the rule that stays, from this moment on. */
    applied?: number;
    kept?: Attempt;
  })[];
  attempts: Attempt[];
  rules: { name: string; card: TextNumber }[];
  coarse: Step[];
  detailed: Step[];
  definitions: Line[];
  meanings: Record<number, Line>;
}

interface Phrase extends Scene, Extent {
  holds: boolean;
  summary: TextNumber;
  /** The explanation of its failure, and what it wrote when it ran. */
  ending: TextNumber;
  blamed?: Extent;
  /** The finished tree, by the numbers of its nodes. */
  nodes: (Extent & { parent?: number; state: string; card?: TextNumber; hasBar: boolean })[];
  steps?: Steps;
}

/** A phrase of a page without the engine. */
interface RecordedPhrase extends Phrase {
  source: string;
  line: number;
}

interface Message {
  severity: "error" | "warning" | "note";
  message: string;
  help?: string;
  /** The field of the request that it is about, or else a file. */
  file?: string;
  line?: number;
  start?: number;
  end?: number;
}

interface WrittenStep extends Extent {
  parent?: number;
  kind: "judgment" | "condition" | "gap" | "unreadable" | "definition";
  statement: string;
  rule: string;
  ruling: "ok" | "open" | "wrong";
  reason?: string;
  /** Which of the language's judgments it states. */
  judgment?: number;
  /** Its statement with nothing named or left out. */
  printed: string;
  /** Its statement with the blanks of its inputs filled in, where its neighbours settle some. */
  settled?: string;
  /** Its number in the scene, if it is drawn. */
  node?: number;
}

interface OutlineLine {
  depth: number;
  statement: string;
  rule: string;
}

interface RuleSet {
  title: string;
  canRun: boolean;
  canTrace: boolean;
  comment?: string;
  literals: string[];
  examples: { program: string; environment?: string; fails: boolean; isInherited: boolean }[];
  rules: { name: string; judgment: number; card: string }[];
}

interface ListedPhrase extends Extent {
  holds: boolean;
  /** Markup. A traced phrase has neither. */
  summary?: string;
  output?: string;
  blamed?: Extent;
  message?: string;
}

/** What each request of src/web/requests.h adds to its reply, if it succeeds. */
interface Replies {
  describe: RuleSet;
  sheet: { sheet: string };
  source: { text: string };
  lint: object;
  derive: {
    phrases: ListedPhrase[];
    shown: number;
    phrase: Phrase;
    /** In place of `phrase`: the limit that its tree passes. */
    tooLarge: string;
  };
  trace: { phrases: ListedPhrase[]; shown: number; text: string };
  export: { text: string };
  goal: { goal: string; prelude: string };
  practice: { goal: string; prelude: string };
  check: { steps: WrittenStep[]; scene: Scene };
  premises: { premises: string[] };
  hint: { lines: OutlineLine[] };
}

type Fields = Record<string, string | number | undefined>;
type Reply<Name extends keyof Replies> = Partial<Replies[Name]> & { messages: Message[] };

interface Settings {
  sets: { name: string; title: string; group: string; reference: string }[];
  /** The one that a page opens with. */
  first: string;
  program?: string;
  files: { path: string; text: string }[];
}

interface AnswerField {
  label: string;
  prefix: string;
  start: string;
  isDerivation: boolean;
}

interface AnswerSettings extends Settings {
  fileName: string;
  head: string;
  name?: string;
  live: boolean;
  problems: { before: string; environment?: string; fields: AnswerField[] }[];
}

/** In the units of a JavaScript string. */
interface Underline extends Extent {
  severity: Message["severity"];
  message: string;
}

/** What editor/editor.js makes. Its offsets are those of a JavaScript string. */
interface Editor {
  text(): string;
  cursor(): number;
  /** It does not count as the user's change. */
  setText(text: string): void;
  setLanguage(words: string[], comment: string | undefined): void;
  underline(underlines: Underline[]): void;
  /** Highlights a stretch, and scrolls to it unless the user is typing. */
  mark(extent: Extent | undefined): void;
  moveTo(offset: number): void;
  insert(text: string): void;
  hasFocus(): boolean;
  focus(): void;
}

interface EditorOptions {
  label: string;
  isYaml?: boolean;
  changed(): void;
  moved?(): void;
}

declare var createEditor: (parent: HTMLElement, options: EditorOptions) => Editor;
/** For scripts that drive the page, such as its tests. */
declare var vdash: { ask: Engine["ask"] };
