import { spawn } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll } from "vitest";

export const repository = fileURLToPath(new URL("../../..", import.meta.url));
export const cli = join(repository, "dist/tools/cli.cjs");

/** A JSDoc module that most tests call wrongly. */
export const users = `/** @typedef {{ name: string, age?: number, tags?: string[], scores?: Record<string, number> }} User */

/** @param {User} user */
export function greet(user) {
  return "hello";
}
`;

/** A project in a temporary folder with an awkward name, which has this checkout installed. */
export function createProject(files = {}) {
  const root = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "typewarden (é) ")));
  afterAll(() => fs.rmSync(root, { recursive: true, force: true }));
  const path = (file) => join(root, file);

  function write(contents) {
    for (const [file, text] of Object.entries(contents)) {
      fs.mkdirSync(dirname(path(file)), { recursive: true });
      fs.writeFileSync(path(file), text);
    }
  }

  function link(name, target) {
    fs.mkdirSync(dirname(path(`node_modules/${name}`)), { recursive: true });
    fs.symlinkSync(target, path(`node_modules/${name}`), "junction");
  }

  /** Guards a file of src/ into lib/, so that the commands under test start without a type checker. */
  function build(file, source, options = {}) {
    const { transform } = createRequire(import.meta.url)(join(repository, "dist/tools/transform.cjs"));
    write({ [file]: source });
    const { code, map } = transform(source, path(file), { production: false, cache: false, ...options });
    const name = basename(file);
    const built = file.replace(/src\/([^/]+)$/, "lib/$1");
    write({
      [built]: `${code}\n//# sourceMappingURL=${encodeURIComponent(name)}.map\n`,
      [`${built}.map`]: JSON.stringify({ ...map, sources: [`../src/${name}`] }),
    });
  }

  /** `result` settles when the output has ended, and `printed(text)` when that text has come. */
  function start(args, { cwd = ".", env, command = [process.execPath, cli], ...options } = {}) {
    const { PATH, HOME, TMPDIR } = process.env;
    const child = spawn(command[0], [...command.slice(1), ...args], {
      cwd: path(cwd),
      env: { PATH, HOME, TMPDIR, ...env },
      ...options,
    });
    const output = { stdout: "", stderr: "" };
    for (const name of Object.keys(output))
      child[name].setEncoding("utf8").on("data", (text) => (output[name] += text));
    const result = once(child, "close").then(([code, signal]) => ({ code, signal, ...output }));
    async function printed(text) {
      while (!output.stdout.includes(text)) {
        const ended = await Promise.race([once(child.stdout, "data").then(() => false), result]);
        if (ended) throw new Error(`It ended without printing "${text}":\n${ended.stdout}${ended.stderr}`);
      }
    }
    return { child, result, printed };
  }

  function typewarden(args, { input, ...options } = {}) {
    const { child, result } = start(args, options);
    child.stdin.end(input);
    return result;
  }

  /** Runs `check` on a command, and parses its JSON report. */
  async function report(command, flags = [], options = {}) {
    const result = await typewarden(["check", "--format", "json", ...flags, "--", ...command], options);
    if (!result.stdout) throw new Error(`No report:\n${result.stderr}`);
    return { ...result, ...JSON.parse(result.stdout) };
  }

  /** Runs the command under a pseudo-terminal, through util-linux's `script`. */
  function onTerminal(args, env = {}) {
    const line = [process.execPath, cli, ...args].map((word) => `'${word.replaceAll("'", "'\\''")}'`).join(" ");
    return start(["-qec", `exec ${line}`, "/dev/null"], { command: ["script"], env: { TERM: "xterm", ...env } });
  }

  write({ "package.json": '{ "type": "module" }', ...files });
  link("typewarden", repository);
  const read = (file) => fs.readFileSync(path(file), "utf8");
  return { root, path, read, write, link, build, start, typewarden, report, onTerminal };
}

/** The command that runs `code` with the built `greet` in scope. */
export function calling(code) {
  return ["node", "--input-type=module", "-e", `import { greet } from "./lib/users.js"; ${code}`];
}

export const hasTerminal = process.platform === "linux" && fs.existsSync("/usr/bin/script");
