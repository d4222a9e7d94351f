// Bundles small programs against dist/ as a user would, and fails if one is over its limit, minified and gzipped.
import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { rolldown } from "rolldown";

const repository = fileURLToPath(new URL("..", import.meta.url));
const { transform } = createRequire(import.meta.url)("../dist/tools/transform.cjs");
const project = realpathSync(mkdtempSync(join(tmpdir(), "typewarden-size-")));
process.on("exit", () => rmSync(project, { recursive: true, force: true }));

const user = "interface User { id: number; name: string; tags: string[] }";

function programOf(name, body) {
  return `import { ${name} } from "typewarden"; ${user}\nexport const accepts = (value: unknown) => { ${body} };`;
}

const throwing = (name) => programOf(name, `try { return Boolean(${name}<User>(value)); } catch { return false; }`);

// This type may be cyclic and has arms that overlap, so it needs all of the runtime.
const everything = `
import { configure, schema } from "typewarden";
interface User { id: number; name: string; tags: string[]; friends: User[]; address: { city: string } | { zip: string } | null }
configure({ onViolation: "warn" });
export const users = schema<User>(), accepts = (value: unknown) => users.validate(value).ok;`;

function save(name, code) {
  const file = join(project, name);
  writeFileSync(file, code);
  return file;
}

/** The minified chunks of a program, after checking that it tells a right user from a wrong one. */
async function bundle(name, source) {
  const file = save(`${name}.ts`, source);
  const input = save(`${name}.out.ts`, transform(source, file, { cache: false, production: true }).code);
  const build = await rolldown({ input, cwd: project });
  const dir = join(project, name);
  const { output: chunks } = await build.write({ dir, minify: true, comments: false });
  const { accepts } = await import(pathToFileURL(join(dir, chunks[0].fileName)));
  const ada = { id: 1, name: "Ada", role: "guest", address: null, tags: ["a"], friends: [] };
  if (!accepts(ada) || accepts({ ...ada, tags: [1] })) throw new Error(`The ${name} bundle does not check its value.`);
  return chunks;
}

async function sizeOf(name, source) {
  const [chunk] = await bundle(name, source);
  return gzipped(chunk.code);
}

async function developmentCode() {
  const [{ modules }] = await bundle("development", everything);
  return Object.entries(modules)
    .filter(([id]) => /[\\/]src[\\/]development[\\/]/.test(id))
    .reduce((sum, [, { renderedLength }]) => sum + renderedLength, 0);
}

/** What is left of predicates that nothing uses, even for a bundler that ignores `sideEffects` in package.json. */
function unusedPredicates() {
  const entryPoints = [save("predicates.js", `import * as predicates from "typewarden/predicates";`)];
  const settings = { bundle: true, format: "esm", minify: true, ignoreAnnotations: true, write: false };
  return buildSync({ entryPoints, ...settings }).outputFiles[0].text.trim().length;
}

function gzipped(code) {
  return gzipSync(code, { level: 9 }).length;
}

mkdirSync(join(project, "node_modules"));
save("package.json", '{ "type": "module" }');
for (const path of ["package.json", "dist/esm", "dist/types"]) {
  cpSync(join(repository, path), join(project, "node_modules/typewarden", path), { recursive: true });
}

const measures = [
  ["one is<T>()", await sizeOf("is", programOf("is", "return is<User>(value);")), 500],
  ["one assert<T>()", await sizeOf("assert", throwing("assert")), 3000],
  ["one parse<T>()", await sizeOf("parse", throwing("parse")), 3000],
  ["a schema of a recursive type", await sizeOf("schema", everything), 5000],
  ["development code beside every validator", await developmentCode(), 0],
  ["unused predicates", unusedPredicates(), 0],
];
for (const [what, size, limit] of measures) {
  console.log(`${size <= limit ? "ok  " : "OVER"} ${what}: ${size} bytes, of at most ${limit}`);
  if (size > limit) process.exitCode = 1;
}
