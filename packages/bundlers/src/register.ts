import { writeSync } from "node:fs";
import { join } from "node:path";
import { isMainThread, parentPort } from "node:worker_threads";
import { watchForCompiler } from "./node/compiler.js";
import { warnIfUnguarded } from "./node/unguarded.js";
import { registerInThread } from "./node/in-thread.js";
import { registerOffThread } from "./node/off-thread.js";
import { followTsNode } from "./node/ts-node.js";

const REGISTERED = Symbol.for("typewarden.registered");

/** Node runs `--require` files on its hooks' thread too. */
const isHooksThread = !isMainThread && parentPort === null;

if (process.versions.bun) require(join(__dirname, "bun.cjs"));
else if (process.versions.deno) refuseDeno();
else if (!isHooksThread && !(REGISTERED in process)) {
  Object.defineProperty(process, REGISTERED, { value: true });
  watchForCompiler();
  followTsNode();
  if (hasSoundSynchronousHooks() && !hasLoaderOnThread()) registerInThread();
  else registerOffThread();
  process.setSourceMapsEnabled(true);
  if (isMainThread) {
    process.on("uncaughtExceptionMonitor", endOnBuildError);
    warnIfUnguarded();
  }
}

/** Deno has Node's hooks, but not its way to resolve imports or find types. */
function refuseDeno(): never {
  writeSync(
    2,
    "typewarden: typewarden/register does not work on Deno. Build with `typewarden tsc`, or with the plugin for esbuild or Vite, " +
      "and give Deno the output.\n",
  );
  process.exit(1);
}

/** `registerHooks` exists from 22.15, but its first releases break `require` inside imported CommonJS. */
function hasSoundSynchronousHooks(): boolean {
  const [major = 0, minor = 0] = process.versions.node.split(".").map(Number);
  return major > 25 || minor >= ({ 22: 23, 24: 13, 25: 2 }[major] ?? Infinity);
}

/** Our hooks must share a thread with `ts-node/esm`, to reach its compiler. */
function hasLoaderOnThread(): boolean {
  return /--(?:experimental-)?loader\b|ts-node\/esm/.test(`${process.execArgv.join(" ")} ${process.env.NODE_OPTIONS}`);
}

/** Node would show the line of ours that threw. */
function endOnBuildError(error: Error | undefined): void {
  const handled = process.listenerCount("uncaughtException") > 0 || process.hasUncaughtExceptionCaptureCallback();
  if (error?.name !== "TypewardenError" || handled) return;
  writeSync(2, `${error.message}\n`);
  process.exit(1);
}
