// Runs the examples in the docs. A line's comment states its outcome: `// passes`, `// gives <value>`, `// throws <text>`.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { configure } from "typewarden";
import { afterEach, describe, expect, test } from "vitest";
import { root } from "./support/fixtures.js";
import { createProject } from "./support/project.js";

const project = createProject();
const claim = /^(\S.*); \/\/ (passes|gives|throws) ?(.*)$/gm;

afterEach(() => configure({ onViolation: undefined }));

function asProgram(example) {
  const [, imports, body] = /^((?:import [^;]*;\n)*)([^]*)$/.exec(example);
  const checked = body.replace(claim, (_, code, outcome, expected) => {
    if (outcome === "passes") return `${code};`;
    if (outcome === "gives") return `expect(${code}, ${JSON.stringify(code)}).toEqual(${expected});`;
    return `expect(await (async () => { ${code}; })().then(() => "nothing was thrown", String)).toContain(${JSON.stringify(expected)});`;
  });
  return `${imports}export async function run(expect) {\n${checked}\n}`;
}

describe.each(["coming-from", "reference/contracts", "reference/refinements", "reference/validators"])(
  "docs/%s.md",
  (page) => {
    const text = readFileSync(join(root, "docs", `${page}.md`), "utf8");
    const examples = [...text.matchAll(/^```([jt]s)\n([^]*?)^```/gm)].map(({ 1: language, 2: example, index }) => ({
      heading: text.slice(0, index).match(/^#.*/gm).at(-1),
      language,
      example,
    }));

    test.each(examples)("$heading", async ({ language, example }) => {
      // A claim that the formatter has moved to a line of its own would go unchecked.
      expect(example.match(claim)).toHaveLength(example.match(/\/\/ (passes|gives|throws)/g).length);
      await project.run(asProgram(example), {}, { file: `example.${language}` }).run(expect);
    });
  },
);
