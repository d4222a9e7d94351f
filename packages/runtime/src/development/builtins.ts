/** The built-ins that guards use, taken when the runtime loads, so that a test's mocks and spies neither break nor see them. */

export const { stringify } = JSON;
export const { clz32, floor, max, min } = Math;
export const { assign, defineProperty, entries, fromEntries, keys: keysOf, values: valuesOf } = Object;
export const { apply } = Reflect;
export const { from: arrayFrom } = Array;
export const { captureStackTrace } = Error as Partial<ErrorConstructor>;
export const { setTimeout } = globalThis;

export const printWarning = /* @__PURE__ */ (() => console.warn.bind(console))();
export const printError = /* @__PURE__ */ (() => console.error.bind(console))();

/** The part of a window's or a worker's global object that is used here. */
interface Page {
  document?: { scripts: ArrayLike<{ src: string }> };
  location?: { href: string };
  navigator?: { userAgent?: string; serviceWorker?: { controller: unknown } };
  XMLHttpRequest?: new () => {
    open(method: string, url: string, async: boolean): void;
    send(body: string): void;
    status: number;
    responseText: string;
  };
  ErrorEvent: new (type: string, details: { error: unknown; message: string }) => unknown;
  addEventListener?(type: string, listener: (event: PageEvent) => void, first?: true): void;
  dispatchEvent(event: unknown): void;
}

interface PageEvent {
  error?: unknown;
  reason?: unknown;
  data?: { type?: unknown };
}

export const page = globalThis as unknown as Page;

export const isWorkerd = /* @__PURE__ */ (() => page.navigator?.userAgent === "Cloudflare-Workers")();

/** Node's `process`, or that of Bun or Deno. Bundlers and edge runtimes have stand-ins for it, some of which throw when used. */
export const nodeProcess = /* @__PURE__ */ (() => {
  const { process, EdgeRuntime } = globalThis as Partial<typeof globalThis> & { EdgeRuntime?: unknown };
  if (EdgeRuntime !== undefined || isWorkerd) return undefined;
  return typeof process?.versions?.node === "string" ? process : undefined;
})();

/** The language has no way to tell a proxy, but Node and Bun do. */
export const isProxy = /* @__PURE__ */ (() => nodeProcess?.getBuiltinModule?.("node:util/types")?.isProxy)();

/** Runs `act` after the code that is running. Fake timers may have replaced `queueMicrotask`, but cannot reach an `await`. */
export async function soon(act: () => void): Promise<void> {
  await undefined;
  act();
}
