// Runs Pyodide, and answers the calls of python.js with the functions of web/bridge/.
/** @import { Bytes, Request } from "./types.js" */

const SITE = new URL("..", import.meta.url);

/** @type {(name: string, args: unknown[]) => {result?: unknown, error?: string}} */
let answer;

self.onmessage = async (/** @type {MessageEvent<Request>} */ { data: { id, name, args } }) => {
  try {
    if (name === "start") answer = await start(/** @type {Record<string, number>} */ (args[0]));
    self.postMessage(name === "start" ? { id } : { id, ...answer(name, args) });
  } catch (error) {
    console.error(error);
    const fatal = name === "start" || !(error instanceof Error && error.name === "PythonError");
    const lines = String(error instanceof Error ? error.message : error)
      .trim()
      .split("\n");
    self.postMessage({ id, error: lines.at(-1) || "Python stopped.", fatal });
  }
};

/**
 * @param {Record<string, number>} sizes
 * @returns {Promise<typeof answer>}
 */
async function start(sizes) {
  const files = await download(sizes);
  // Pyodide reports no progress, waits for ever after a failed fetch, and depends on the server's media types.
  // So it is served from what was downloaded here, and it can fetch nothing else.
  self.fetch = async (url) => new Response(files.get(String(url)), { headers: { "Content-Type": "application/wasm" } });

  /** @type {typeof import("pyodide")} */
  const { loadPyodide } = await import(new URL("pyodide/pyodide.js", SITE).href);
  const module = await import(new URL("pyodide/pyodide.asm.js", SITE).href);
  const pyodide = await loadPyodide({
    indexURL: new URL("pyodide/", SITE).href,
    createPyodideModule: module.default,
    stderr: () => {}, // the tools' progress lines
  });
  pyodide.unpackArchive(
    (await files.get(new URL("python/code.zip", SITE).href)?.arrayBuffer()) ?? new ArrayBuffer(),
    "zip",
    { extractDir: "/site" },
  );
  files.clear();
  pyodide.runPython("import sys; sys.path.insert(0, '/site')");
  const bridge = pyodide.pyimport("bridge").Bridge(fetchNow);

  return (name, args) => {
    const given = pyodide.toPy(args);
    const reply = bridge.call(name, given);
    try {
      return reply.toJs({ dict_converter: Object.fromEntries, create_pyproxies: false });
    } finally {
      given.destroy();
      reply.destroy();
    }
  };
}

/**
 * @param {Record<string, number>} sizes
 * @returns {Promise<Map<string, Blob>>} each file by its address.
 */
async function download(sizes) {
  const total = Object.values(sizes).reduce((sum, size) => sum + size);
  let received = 0;
  const files = new Map();
  const get = async (/** @type {string} */ path) => {
    const url = new URL(path, SITE).href;
    try {
      const response = await fetch(url);
      if (!response.ok || !response.body) throw new Error(response.statusText);
      const counter = new TransformStream({
        transform(chunk, next) {
          received += chunk.length;
          self.postMessage({ progress: received / total });
          next.enqueue(chunk);
        },
      });
      const file = await new Response(response.body.pipeThrough(counter)).blob();
      if (path.startsWith("pyodide/") && file.size !== sizes[path]) throw new Error("It has the wrong size.");
      files.set(url, file);
    } catch (cause) {
      throw new Error(`${path} could not be loaded. Check your connection.`, { cause });
    }
  };
  await Promise.all(Object.keys(sizes).map(get));
  return files;
}

/**
 * Python fetches what it needs in the middle of a call, so this blocks. Only the worker waits.
 * @param {string} path
 * @returns {Bytes | undefined}
 */
function fetchNow(path) {
  const request = new XMLHttpRequest();
  request.open("GET", new URL(path, SITE), false);
  request.responseType = "arraybuffer";
  request.timeout = 120_000;
  try {
    request.send();
  } catch {
    return undefined;
  }
  return request.status === 200 ? new Uint8Array(request.response) : undefined;
}
