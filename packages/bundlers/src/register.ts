import { writeSync } from "node:fs";
import { isMainThread, parentPort } from "node:worker_threads";
import { registerInThread } from "./node/in-thread.js";
import { registerOffThread } from "./node/off-thread.js";

const REGISTERED = Symbol.for("typewarden.registered");

/** Node runs `--require` files on its hooks' thread too. */
const isHooksThread = !isMainThread && parentPort === null;

if (!isHooksThread && !(REGISTERED in process)) {
  Object.defineProperty(process, REGISTERED, { value: true });
  if (hasSoundSynchronousHooks()) registerInThread();
  else registerOffThread();
  process.setSourceMapsEnabled(true);
  if (isMainThread) process.on("uncaughtExceptionMonitor", endOnBuildError);
}

/** `registerHooks` exists from 22.15, but its first releases break `require` inside imported CommonJS. */
function hasSoundSynchronousHooks(): boolean {
  const [major = 0, minor = 0] = process.versions.node.split(".").map(Number);
  return major > 25 || minor >= ({ 22: 23, 24: 13, 25: 2 }[major] ?? Infinity);
}

/** Node would show the line of ours that threw. */
function endOnBuildError(error: Error | undefined): void {
  const handled = process.listenerCount("uncaughtException") > 0 || process.hasUncaughtExceptionCaptureCallback();
  if (error?.name !== "TypewardenError" || handled) return;
  writeSync(2, `${error.message}\n`);
  process.exit(1);
}
