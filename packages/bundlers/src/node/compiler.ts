// Whether the program has a compiler of its own, such as ts-node or tsx. That may load before us or after us.
import { getEnvironmentData, setEnvironmentData } from "node:worker_threads";

const KEY = "typewarden.compiler";

/** The answer lies in memory that threads share, since the import hooks may run on a thread of their own. */
const flag = (getEnvironmentData(KEY) as Int32Array | undefined) ?? new Int32Array(new SharedArrayBuffer(4));
setEnvironmentData(KEY, flag);

export function hasCompiler(): boolean {
  return Atomics.load(flag, 0) === 1;
}

/**
 * A compiler shows itself by giving `require` a handler for `.ts`. Until one does, that ending has Node's handler for
 * JavaScript, since tools look at the handlers to learn which files they can load.
 */
export function watchForCompiler(): void {
  const handlers = require.extensions;
  if (handlers[".ts"]) return void Atomics.store(flag, 0, 1);
  const plain = handlers[".js"];
  let handler = plain;
  Object.defineProperty(handlers, ".ts", {
    configurable: true,
    enumerable: true,
    get: () => handler,
    set(theirs) {
      handler = theirs;
      // A tool that only wanted to load its config may put the old one back.
      Atomics.store(flag, 0, theirs === plain ? 0 : 1);
    },
  });
  handlers[".tsx"] ??= handler;
  handlers[".jsx"] ??= handler;
}
