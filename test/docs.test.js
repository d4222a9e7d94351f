// Holds the manual to the product.
//
// A `ts` or `js` block is guarded and run if a comment states the outcome of one of its lines: `// passes`,
// `// gives <value>` or `// throws <part of the message>`. `<!-- options: {…} -->` before it sets the plugin's options.
//
// A `console` block is a command after `$`, and all that it prints; `…` stands for any text. The commands run in order
// in one project, to which a block after `<!-- file: path -->` is written.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { globSync } from "tinyglobby";
import * as main from "typewarden";
import * as predicates from "typewarden/predicates";
import { afterEach, describe, expect, test } from "vitest";
import { root } from "./support/fixtures.js";
import { pages } from "./support/manual.js";
import { createProject } from "./support/project.js";

const blocks = pages.flatMap((page) => page.blocks);

describe("an example does what its comments say", () => {
  const OUTCOME = /\/\/ (passes|gives|throws)\b/g;
  const CLAIM = /^(\S.*); \/\/ (passes|gives|throws) ?(.*)$/gm;
  const project = createProject({
    "tsconfig.json": { compilerOptions: { strict: true, lib: ["es2023", "dom"], module: "preserve", types: [] } },
  });

  afterEach(() => main.configure({ onViolation: undefined }));

  function asProgram(example) {
    const [, imports, body] = /^((?:import [^;]*;\n)*)([^]*)$/.exec(example);
    const checked = body.replace(CLAIM, (_, code, outcome, expected) => {
      const label = JSON.stringify(code);
      if (outcome === "passes") return `${code};`;
      if (outcome === "gives") return `expect(${code}, ${label}).toEqual(${expected});`;
      const thrown = `await (async () => { ${code}; })().then(() => "nothing was thrown", String)`;
      return `expect(${thrown}, ${label}).toContain(${JSON.stringify(expected)});`;
    });
    return `${imports}export async function run(expect) {\n${checked}\n}`;
  }

  test.each(blocks.filter(({ code }) => code.match(OUTCOME)))("$place", async ({ language, code, marks }) => {
    // A claim that is indented, or that the formatter has moved to a line of its own, would go unchecked.
    expect(code.match(CLAIM)).toHaveLength(code.match(OUTCOME).length);
    await project.run(asProgram(code), JSON.parse(marks.options ?? "{}"), { file: `example.${language}` }).run(expect);
  });
});

describe("a command prints what is shown", () => {
  const compilerOptions = { strict: true, lib: ["es2023", "dom"], module: "preserve", types: [] };
  const project = createProject({ "tsconfig.json": { compilerOptions } });
  const tsc = `"${process.execPath}" "${join(root, "node_modules/typescript/bin/tsc")}"`;
  const cli = `"${process.execPath}" "${join(root, "dist/tools/cli.cjs")}"`;
  const env = { ...process.env, NO_COLOR: "1", FORCE_COLOR: undefined, npm_config_update_notifier: "false" };

  function expectPrinted(session) {
    const [, command, shown] = /^\$ (.*)\n([^]*)$/.exec(session);
    const { stdout } = spawnSync(`${command.replace("npx typewarden", cli).replace("npx tsc", tsc)} 2>&1`, {
      shell: true,
      cwd: project.folder,
      env,
      encoding: "utf8",
    });
    const parts = shown.split("…").map((part) => part.replace(/[^\w\s]/g, "\\$&"));
    // On a mismatch, the comparison of the texts shows the difference.
    if (!new RegExp(`^${parts.join("[^]*")}$`).test(stdout)) expect(stdout).toBe(shown);
  }

  const steps = blocks.filter(({ language, marks }) => language === "console" || marks.file);
  test.each(steps)("$place", ({ code, marks: { file } }) => {
    if (file) project.write(file, code);
    else expectPrinted(code);
  });
});

describe("links", () => {
  function leadsSomewhere(from, link) {
    const [path, anchor] = link.split("#");
    const file = path ? posix.join(posix.dirname(from), path) : from;
    return anchor ? pages.find((page) => page.file === file)?.anchors.includes(anchor) : existsSync(join(root, file));
  }

  test.each(pages)("of $file lead to a file and a heading", ({ file, links }) => {
    expect(links.filter((link) => !/^https?:/.test(link) && !leadsSomewhere(file, link))).toEqual([]);
  });

  test("from code and its messages do too", () => {
    const sources = globSync("{packages,scripts,bench,corpus}/**/*.{ts,js}", { cwd: root, ignore: "**/node_modules" });
    const links = sources.flatMap(
      (file) => readFileSync(join(root, file), "utf8").match(/docs\/\S+\.md[#\w-]*/g) ?? [],
    );
    expect(links.filter((link) => !leadsSomewhere("README.md", link))).toEqual([]);
  });

  test("from the README reach every page", () => {
    const { links } = pages.find(({ file }) => file === "README.md");
    expect(pages.map(({ file }) => file).filter((file) => !links.includes(file))).toEqual(["README.md"]);
  });
});

test("the reference names every export", () => {
  const reference = pages.filter(({ file }) => file.startsWith("docs/reference/"));
  const words = new Set(reference.flatMap(({ text }) => text.match(/\w+/g)));
  expect(Object.keys({ ...main, ...predicates }).filter((name) => !words.has(name))).toEqual([]);
});
