/* Asks the engine in its worker, one request at a time, and stops it when it runs away. */

/**
 * @typedef {{ fields: Fields, lane?: string, resolve(reply: any): void }} Asked
 */

class Engine {
  static MOST_SECONDS = 10;
  /** A request that another has replaced gets this long, which is less than a restart would cost. */
  static GRACE = 250;

  /** @param {Settings["files"]} files */
  constructor(files) {
    this.files = files;
    /** @type {Asked[]} */
    this.waiting = [];
    /** @type {Asked | undefined} */
    this.running = undefined;
    this.timer = 0;
    /** Until it has, the worker is starting, and another would start no sooner. */
    this.hasAnswered = false;
    this.script = URL.createObjectURL(new Blob([part("worker").textContent ?? ""]));
    this.worker = this.start();
  }

  start() {
    const worker = new Worker(this.script);
    worker.postMessage({ packed: part("engine").textContent, files: this.files });
    worker.onmessage = ({ data }) => {
      if (data.crash === undefined) this.finish(JSON.parse(data.reply));
      else this.stop(`the engine ran out of memory, or could not start (${data.crash})`);
    };
    return worker;
  }

  /**
   * A request replaces any earlier one of its lane, whose reply is then nothing.
   * @template {keyof Replies} Name
   * @param {Name} request
   * @param {Fields} fields
   * @param {string} [lane]
   * @returns {Promise<Reply<Name> | undefined>}
   */
  ask(request, fields, lane) {
    const isReplaced = (/** @type {Asked} */ asked) => lane !== undefined && asked.lane === lane;
    for (const asked of this.waiting) if (isReplaced(asked)) asked.resolve(undefined);
    this.waiting = this.waiting.filter((asked) => !isReplaced(asked));
    if (this.running && isReplaced(this.running) && this.hasAnswered) {
      this.running.resolve(undefined);
      this.running.lane = undefined;
      this.stopAfter(Engine.GRACE);
    }
    return new Promise((resolve) => {
      this.waiting.push({ fields: { request, ...fields }, lane, resolve });
      this.next();
    });
  }

  next() {
    if (this.running) return;
    this.running = this.waiting.shift();
    document.body.ariaBusy = String(this.running !== undefined);
    if (!this.running) return;
    this.worker.postMessage(this.running.fields);
    this.stopAfter(1000 * Engine.MOST_SECONDS);
  }

  /** @param {number} milliseconds */
  stopAfter(milliseconds) {
    clearTimeout(this.timer);
    const message = `this took more than ${Engine.MOST_SECONDS} seconds, so it was stopped`;
    this.timer = setTimeout(() => this.stop(message), milliseconds);
  }

  /** @param {string} message */
  stop(message) {
    this.worker.terminate();
    this.worker = this.start();
    this.finish({ messages: [{ severity: "error", message }] });
    this.hasAnswered = false;
  }

  /** @param {object} reply */
  finish(reply) {
    clearTimeout(this.timer);
    this.hasAnswered = true;
    this.running?.resolve(reply);
    this.running = undefined;
    this.next();
  }
}
