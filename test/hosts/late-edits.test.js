import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { eventually, project, scratch } from "./support/project.js";
import { idType, quiet, tsconfig } from "./support/sample.js";

const files = {
  "package.json": { name: "app", type: "module", ...quiet },
  "tsconfig.json": tsconfig(),
  // If the build made these folders, that alone would start another.
  "node_modules/.cache/empty": "",
  "dist/main.js": "",
  "src/main.ts": `import type { Id } from "./id";

const take = (id: Id) => id;
const accepts = (id: unknown) => {
  try {
    return (take as Function)(id);
  } catch {
    return false;
  }
};
console.log([1, "a"].filter(accepts).join());
`,
};

describe.each(["vite", "rollup", "rolldown", "esbuild", "webpack", "rspack"])("%s", (bundler) => {
  test.each([
    ["is edited", idType("number"), "src/id.ts"],
    ["appears", {}, "src/id/index.ts"],
  ])("guards follow a type that %s after it was read, and before it is watched", async (_, before, file) => {
    const app = project({ ...files, ...before });
    const edit = JSON.stringify({ file, text: "export type Id = string;" });
    const watcher = app.start([join(scratch.tooled, "drivers/bundle.js"), bundler, "--watch", "--late-edit", edit]);
    await eventually(async () => (await app.attempt(["dist/main.js"])).stdout).toBe("a\n");
    expect(watcher.output).toContain("The late edit is made.");
  });
});
