/* The page's state, kept in the fragment of its address so that a link or a reload restores it. */

class Address {
  /** Browsers refuse a burst of changes to the address, so past this many they are spaced out. */
  static BURST = 40;
  static PAUSE = 400;

  /** @param {() => void} followed is called when Back, Forward or a link changes the state */
  constructor(followed) {
    this.fields = Address.read(location.hash);
    /** @type {number[]} */
    this.writes = [];
    this.timer = 0;
    for (const leaving of ["pointerdown", "focusout", "beforeunload"])
      addEventListener(leaving, () => void (this.timer && this.write()), true);
    addEventListener("hashchange", () => {
      clearTimeout(this.timer);
      this.timer = 0;
      this.fields = Address.read(location.hash);
      followed();
    });
  }

  /**
   * A `+` is itself, as someone who types a link means it. It is a space only in a value that was
   * encoded as a form's: with its punctuation escaped, and no space written otherwise.
   * @param {string} fragment
   */
  static read(fragment) {
    const pairs = fragment.slice(1).split("&");
    const isForm = (/** @type {string} */ pair) =>
      /%(2[89BC]|3[ABD])/i.test(pair) && !/%20| /.test(pair);
    const kept = pairs.map((pair) => (isForm(pair) ? pair : pair.replaceAll("+", "%2B")));
    const entries = [...new URLSearchParams(kept.join("&"))];
    return new Map(entries.map(([name, value]) => [name, value.replace(/\r\n?/g, "\n")]));
  }

  /** @param {string} name */
  get(name) {
    return this.fields.get(name);
  }

  /**
   * A whole number that the address counts from 1, counted from 0.
   * @param {string} name
   */
  index(name) {
    const written = parseInt(this.get(name) ?? "", 10);
    return written > 0 ? written - 1 : undefined;
  }

  /** Brackets are escaped too, since chat and mail programs end a link at them. */
  fragment() {
    const pairs = new URLSearchParams([...this.fields]);
    return `#${pairs.toString().replaceAll("+", "%20")}`;
  }

  /**
   * @param {Fields} changes `undefined` removes a field
   * @param {boolean} [isPlace] Back should return to the state before this change
   */
  set(changes, isPlace) {
    const before = this.fragment();
    if (isPlace && this.timer) this.write();
    for (const [name, value] of Object.entries(changes))
      if (value === undefined) this.fields.delete(name);
      else this.fields.set(name, String(value));
    if (this.fragment() === before) return;
    if (isPlace) return history.pushState(null, "", this.fragment());
    this.writes = this.writes.filter((time) => time > Date.now() - 30000);
    if (!this.timer && this.writes.length < Address.BURST) this.write();
    else this.timer ||= setTimeout(() => this.write(), Address.PAUSE);
  }

  /** A change of address is slow, so while someone types it waits for a pause. */
  postpone() {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.write(), Address.PAUSE);
  }

  write() {
    clearTimeout(this.timer);
    this.timer = 0;
    this.writes.push(Date.now());
    history.replaceState(null, "", this.fragment());
  }
}
