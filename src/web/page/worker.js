/* Runs the engine off the page's thread. The first message is the packed engine and a course's own
 * files; each later one is a request, which gets one reply. */

/**
 * @typedef {object} Exports
 * @property {WebAssembly.Memory} memory
 * @property {() => void} _initialize
 * @property {(length: number) => number} request_room
 * @property {() => number} request_answer
 * @property {() => number} reply_length
 */

/** @param {string} packed */
async function instantiate(packed) {
  const text = atob(packed);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  const module = await WebAssembly.compile(await new Response(stream).arrayBuffer());
  // The C library can write to a stream or end the process. Neither exists here.
  const BAD_DESCRIPTOR = 8;
  const system = new Proxy({}, { get: () => () => BAD_DESCRIPTOR });
  const instance = await WebAssembly.instantiate(module, { wasi_snapshot_preview1: system });
  const engine = /** @type {Exports} */ (/** @type {unknown} */ (instance.exports));
  engine._initialize();
  return engine;
}

/**
 * @param {Exports} engine
 * @param {Fields} fields
 */
function answer(engine, fields) {
  const given = Object.entries(fields).filter(([, value]) => value !== undefined);
  const texts = given.flat().map((text) => `${String(text).replaceAll("\0", "\ufffd")}\0`);
  const request = new TextEncoder().encode(texts.join(""));
  const room = engine.request_room(request.length) >>> 0;
  new Uint8Array(engine.memory.buffer).set(request, room);
  const reply = engine.request_answer() >>> 0;
  return new TextDecoder().decode(
    new Uint8Array(engine.memory.buffer, reply, engine.reply_length()),
  );
}

/** @type {Promise<Exports> | undefined} */
let started;

onmessage = async ({ data }) => {
  if (!started) {
    started = instantiate(data.packed).then((engine) => {
      for (const file of data.files) answer(engine, { request: "file", ...file });
      return engine;
    });
    return;
  }
  try {
    postMessage({ reply: answer(await started, data) });
  } catch (error) {
    postMessage({ crash: String(error) });
  }
};
