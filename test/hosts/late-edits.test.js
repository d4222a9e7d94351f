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

test("Vite's server follows a late edit outside its root, where it watches only what it is told to", async () => {
  const app = project({
    "package.json": files["package.json"],
    "tsconfig.json": { ...tsconfig(), include: ["web", "src"] },
    ...idType("number"),
    "web/main.ts": files["src/main.ts"].replace("./id", "../src/id"),
    "serve.js": `
      import { createServer } from "vite";
      import typewarden from "typewarden/vite";
      import { withLateEdit } from "../drivers/late-edit.js";
      const plugins = withLateEdit("vite", typewarden(), { file: "src/id.ts", text: "export type Id = string;" });
      const server = await createServer({ root: "web", plugins, server: { middlewareMode: true, ws: false } });
      setInterval(() => server.ssrLoadModule("/main.ts"), 200);`,
  });
  const server = app.start(["serve.js"]);
  await eventually(() => server.stdout).toMatch(/The late edit is made[^]*^1$[^]*^a$/m);
});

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
