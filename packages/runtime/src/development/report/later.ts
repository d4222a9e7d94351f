/** Putting off a message without losing it. Nothing here runs in a program that breaks no type. */
import { defineProperty, nodeProcess, page, setTimeout, soon } from "../builtins.js";

/** A browser tells of an unhandled rejection in a task of its own, which a shorter wait could come before. */
const UNCAUGHT_MS = 50;

const pending = /* @__PURE__ */ new Set<() => void>();

const uncaught = /* @__PURE__ */ new WeakSet<object>();

let isListening = false;

/** A test runner loses what is printed after its test, or fails the run for it. It may also have fake timers. */
function isUnderTestRunner(): boolean {
  return (
    nodeProcess !== undefined &&
    (!(nodeProcess instanceof Object) || nodeProcess.listenerCount("uncaughtException") > 0)
  );
}

export function later(delay: number, print: () => void): void {
  if (isUnderTestRunner()) return void soon(print);
  const once = () => pending.delete(once) && print();
  pending.add(once);
  listen();
  try {
    // In Node the wait keeps no process alive, and its exit ends the wait.
    (setTimeout(once, delay) as { unref?: () => void }).unref?.();
  } catch {
    // Some edge runtimes allow a timer only within a request.
    once();
  }
}

/** The platform prints an error that nothing catches, and the program may print one that it caught. Once is enough. */
export function unlessPrinted(error: Error, print: () => void): void {
  if (isUnderTestRunner()) return print();
  const wasPrinted = nodeProcess && watchPrinting(error, nodeProcess);
  later(nodeProcess ? 0 : UNCAUGHT_MS, () => uncaught.has(error) || wasPrinted?.() || print());
}

/** Returns a test of whether the program has read the error's stack, and then written at least as much. */
function watchPrinting(error: Error, process: NodeJS.Process): () => boolean {
  // A stream that leads to a file keeps no count, and then nothing is taken as printed.
  const written = () => (process.stdout.bytesWritten ?? 0) + (process.stderr.bytesWritten ?? 0);
  let { stack } = error;
  let writtenBefore: number | undefined;
  defineProperty(error, "stack", {
    configurable: true,
    get() {
      writtenBefore ??= written();
      return stack;
    },
    set: (text: string) => void (stack = text),
  });
  return () => writtenBefore !== undefined && written() - writtenBefore >= (stack?.length ?? 0);
}

function listen(): void {
  if (isListening) return;
  isListening = true;
  const note = (error: unknown) => error instanceof Object && uncaught.add(error);
  const process = nodeProcess;
  if (process) {
    process.on("uncaughtExceptionMonitor", (error) => process.listenerCount("uncaughtException") > 0 || note(error));
    process.on("exit", () => pending.forEach((once) => once()));
    return;
  }
  page.addEventListener?.("error", ({ error }) => note(error));
  page.addEventListener?.("unhandledrejection", ({ reason }) => note(reason));
}
