import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const repository = fileURLToPath(new URL("../../../..", import.meta.url));
export const readerFile = join(repository, "dist/tools/reader.cjs");
const require = createRequire(import.meta.url);
const read = freshReader();

/** A reader that knows nothing yet, as in a new process, without the wait for loading a checker again. */
export function freshReader() {
  let own = {};
  // Parts of it are loaded on first use, so each reader has its own modules in the cache while it reads.
  return (request) => {
    const others = exchangeModules(own);
    try {
      return require(readerFile).read(request);
    } finally {
      own = exchangeModules(others);
    }
  };
}

function exchangeModules(modules) {
  const taken = Object.entries(require.cache).filter(([file]) => dirname(file) === dirname(readerFile));
  for (const [file] of taken) delete require.cache[file];
  Object.assign(require.cache, modules);
  return Object.fromEntries(taken);
}

export const engines = ["ts-morph", "native"];
export const guards = { guards: true, exhaustive: false, inferred: false, calls: [] };

/** A config with a small library, which makes a program several times faster to build. */
export function config(compilerOptions, rest) {
  return { compilerOptions: { strict: true, lib: ["es5"], types: [], ...compilerOptions }, ...rest };
}

/** A module with one parameter of the type. */
export function taking(type, from) {
  return `${from ? `import type { ${type} } from "${from}";\n` : ""}export function f(x: ${type}) {}\n`;
}

/** A project in a temporary folder. A file is given as text, as JSON, or as `{ linkTo }`. */
export function createProject(files, engine = "ts-morph") {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "typewarden reader [é]-")));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  const path = (name) => join(root, name);

  function write(changes) {
    for (const [name, content] of Object.entries(changes)) {
      mkdirSync(dirname(path(name)), { recursive: true });
      if (content === null || content.linkTo) rmSync(path(name), { recursive: true, force: true });
      if (content === null) continue;
      if (content.linkTo)
        symlinkSync(content.linkTo.startsWith(repository) ? content.linkTo : path(content.linkTo), path(name));
      else
        writeFileSync(
          path(name),
          typeof content === "string" || Buffer.isBuffer(content) ? content : JSON.stringify(content),
        );
    }
  }

  function request(name, overrides = {}) {
    const text = overrides.text ?? readFileSync(path(name), "utf8");
    return { file: path(name), text, sites: guards, cache: false, engine, ...overrides };
  }

  if (engine !== "ts-morph")
    write({ "node_modules/typescript": { linkTo: join(repository, "node_modules/typescript") } });
  write(files);
  return {
    path,
    write,
    request,
    read: (name, overrides) => read(request(name, overrides)),
    accepted: (name, overrides) => accepted(read(request(name, overrides))),
    names: (paths) => paths.map((it) => relative(root, it).replaceAll("\\", "/")).sort(),
  };
}

/** What the first parameter of a reading accepts, written like a type. */
export function accepted({ sites, shapes, diagnostics }) {
  const failure = diagnostics.find(({ code }) => code === "engine-failed");
  if (failure) throw new Error(failure.message);
  const site = sites.find(({ kind }) => kind === "argument");
  return site.place.at === "nowhere" ? site.gaps[0].cause : print(shapes, site.shape);
}

function print(shapes, id) {
  const shape = shapes[id];
  const inner = (child) => print(shapes, child);
  if (shape.kind === "union") return shape.arms.map(inner).sort().join(" | ");
  if (shape.kind !== "object") return shape.gap?.cause ?? shape.label;
  return `{ ${shape.members.map((member) => `${member.key}: ${inner(member.shape)}`).join(", ")} }`;
}
