/** Putting off a message without losing it. Nothing here runs in a program that breaks no type. */

/** A browser tells of an unhandled rejection in a task of its own, which a shorter wait could come before. */
const UNCAUGHT_MS = 50;

const pending = /* @__PURE__ */ new Set<() => void>();

const uncaught = /* @__PURE__ */ new WeakSet<object>();

let isListening = false;

export function isInNode(): boolean {
  return typeof globalThis.process?.versions?.node === "string";
}

/** A test runner loses what is printed after its test, or fails the run for it. It may also have fake timers. */
function isUnderTestRunner(): boolean {
  return isInNode() && (!(process instanceof Object) || process.listenerCount("uncaughtException") > 0);
}

export function later(delay: number, print: () => void): void {
  if (isUnderTestRunner()) return void Promise.resolve().then(print);
  const once = () => pending.delete(once) && print();
  pending.add(once);
  listen();
  // In Node the wait keeps no process alive, and its exit ends the wait.
  (globalThis.setTimeout(once, delay) as { unref?: () => void }).unref?.();
}

/** The platform shows an error that nothing catches, so that one is not shown a second time. */
export function unlessUncaught(error: object, print: () => void): void {
  if (isUnderTestRunner()) print();
  else later(isInNode() ? 0 : UNCAUGHT_MS, () => uncaught.has(error) || print());
}

function listen(): void {
  if (isListening) return;
  isListening = true;
  const note = (error: unknown) => error instanceof Object && uncaught.add(error);
  if (isInNode()) {
    process.on("uncaughtExceptionMonitor", (error) => process.listenerCount("uncaughtException") > 0 || note(error));
    process.on("exit", () => pending.forEach((once) => once()));
    return;
  }
  const page = globalThis as {
    addEventListener?: (type: string, listener: (event: Record<string, unknown>) => void) => void;
  };
  page.addEventListener?.("error", ({ error }) => note(error));
  page.addEventListener?.("unhandledrejection", ({ reason }) => note(reason));
}
