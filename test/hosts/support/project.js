import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, inject, onTestFinished } from "vitest";

export const scratch = inject("scratch");
export const packageFolder = join(scratch.installed, "node_modules/typewarden");
export const tool = (path) => join(scratch.tooled, "node_modules", path);

/** Waits for something that a watcher brings about. */
export const eventually = (read) => expect.poll(read, { timeout: 40_000, interval: 300 });

/** The environment of a user's terminal, without what Vitest and npm add. */
const terminal = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(NODE_ENV|TYPEWARDEN|VITEST.*|TEST|FORCE_COLOR|npm_.*)$/.test(name),
  ),
);

/** A watcher's own children, such as esbuild's service, can outlive it and keep its pipes open. */
function endGroup(child) {
  try {
    process.kill(-child.pid, "SIGKILL");
  } catch {
    child.kill("SIGKILL");
  }
}

/** Writes files, with objects as JSON, into a new folder. */
export function project(files, { within = scratch.tooled, name = "app-" } = {}) {
  const folder = mkdtempSync(join(within, name));
  const path = (file) => join(folder, file);

  function write(more) {
    for (const [file, content] of Object.entries(more)) {
      mkdirSync(dirname(path(file)), { recursive: true });
      writeFileSync(path(file), typeof content === "string" ? content : JSON.stringify(content));
    }
  }

  function launch(args, { command = process.execPath, env, cwd = ".", detached } = {}) {
    const child = spawn(command, args, { cwd: path(cwd), detached, env: { ...terminal, NO_COLOR: "1", ...env } });
    const result = { stdout: "", stderr: "", output: "", closed: once(child, "close"), child };
    for (const stream of ["stdout", "stderr"]) {
      child[stream].setEncoding("utf8").on("data", (text) => {
        result[stream] += text;
        result.output += text;
      });
    }
    return result;
  }

  /** Runs Node, or another `command`, to its end. */
  async function attempt(args, options) {
    const result = launch(args, options);
    const [status] = await result.closed;
    return { status, stdout: result.stdout, stderr: result.stderr, output: result.output };
  }

  /** The same, for a run that must succeed. */
  async function run(args, options) {
    const result = await attempt(args, options);
    expect(result.status, result.output).toBe(0);
    return result;
  }

  /** Starts a process that lives until the test ends. */
  function start(args, options) {
    const env = { TMPDIR: scratch.temporary, ...options?.env };
    const result = launch(args, { ...options, env, detached: true });
    onTestFinished(async ({ task }) => {
      endGroup(result.child);
      await result.closed;
      if (task.result?.state === "fail") console.log(result.output);
    });
    return result;
  }

  write({ "package.json": { name: "app", type: "module" }, ...files });
  return {
    folder,
    path,
    write,
    read: (file) => readFileSync(path(file), "utf8"),
    remove: (file) => rmSync(path(file), { recursive: true, force: true }),
    rename: (from, to) => renameSync(path(from), path(to)),
    attempt,
    run,
    start,
  };
}
