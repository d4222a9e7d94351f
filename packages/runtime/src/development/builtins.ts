/** The built-ins that guards use, taken when the runtime loads, so that a test's mocks and spies neither break nor see them. */

export const { stringify } = JSON;
export const { clz32, floor, max, min } = Math;
export const { assign, defineProperty, entries, fromEntries, keys: keysOf, values: valuesOf } = Object;
export const { apply, get: getProperty } = Reflect;
export const { from: arrayFrom } = Array;
export const { captureStackTrace } = Error as Partial<ErrorConstructor>;
export const { setTimeout } = globalThis;

export const printWarning = /* @__PURE__ */ (() => console.warn.bind(console))();
export const printError = /* @__PURE__ */ (() => console.error.bind(console))();

export const isWorkerd = /* @__PURE__ */ (() => (globalThis as Hosts).navigator?.userAgent === "Cloudflare-Workers")();

/** Node's `process`, or that of Bun or Deno. Bundlers and edge runtimes have stand-ins for it, some of which throw when used. */
export const nodeProcess = /* @__PURE__ */ (() => {
  const { process, EdgeRuntime } = globalThis as Partial<typeof globalThis> & Hosts;
  if (EdgeRuntime !== undefined || isWorkerd) return undefined;
  return typeof process?.versions?.node === "string" ? process : undefined;
})();

interface Hosts {
  navigator?: { userAgent?: string };
  EdgeRuntime?: unknown;
}

/** The language has no way to tell a proxy, but Node and Bun do. */
export const isProxy = /* @__PURE__ */ (() => nodeProcess?.getBuiltinModule?.("node:util/types")?.isProxy)();

/** Runs `act` after the code that is running. Fake timers may have replaced `queueMicrotask`, but cannot reach an `await`. */
export async function soon(act: () => void): Promise<void> {
  await undefined;
  act();
}
