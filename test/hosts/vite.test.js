import { expect, test } from "vitest";
import { eventually, project, tool } from "./support/project.js";
import { idType, library, tsconfig } from "./support/sample.js";

const vitest = tool("vitest/vitest.mjs");
const config = (more = "") =>
  `import typewarden from "typewarden/vite";\nexport default { plugins: [typewarden()], ${more} };`;

const suite = {
  ...library,
  "src/accepted.test.ts": `
    import { test } from "vitest";
    import { accepted } from "./accepted";
    test("prints", () => void process.stdout.write("accepted " + JSON.stringify(accepted) + "\\n"));`,
};

test("server-side modules follow edits, and their stacks are mapped", async () => {
  const app = project({
    ...library,
    "vite.config.js": config(),
    // A module that imports both a type and a value from the edited file is only softly invalidated by Vite.
    "src/id.ts": "export type Id = number;\nexport const unit = 1;",
    "src/greet.ts": `import { type Id, unit } from "./id";\n\nexport const greet = (user: { id: Id }) => unit;`,
    "serve.js": `
      import { createServer } from "vite";
      const server = await createServer({ server: { middlewareMode: true, ws: false } });
      const { greet } = await server.ssrLoadModule("/src/greet.ts");
      try { greet(); } catch (error) { server.ssrFixStacktrace(error); console.log(error.stack); }
      setInterval(async () => console.log(JSON.stringify((await server.ssrLoadModule("/src/accepted.ts")).accepted)), 200);`,
  });
  const server = app.start(["serve.js"]);
  const expectAccepted = (ids) => eventually(() => server.stdout.trim().split("\n").at(-1)).toBe(JSON.stringify(ids));
  await expectAccepted([1]);
  expect(server.stdout.split("    at ")[1]).toContain("greet.ts:3:");

  app.write({ "src/id.ts": "export type Id = string;\nexport const unit = 1;" });
  await expectAccepted(["a"]);
  app.write({ "tsconfig.json": tsconfig({ strictNullChecks: false }) });
  await expectAccepted(["a", null]);
});

test.each([
  [{ NODE_ENV: "staging" }, "staging", false],
  [{ NODE_ENV: "development" }, "staging", true],
  [{}, "test", true],
])("a build with %j in mode %s has guards: %s", async (env, mode, guarded) => {
  const app = project({ ...library, "vite.config.js": config() });
  await app.run([tool("vite/bin/vite.js"), "build", "--ssr=src/greet.ts", `--mode=${mode}`], { env });
  expect(app.read("dist/greet.js").includes("typewarden")).toBe(guarded);
});

test("Vitest in watch mode runs a test again when a type is edited, removed or added", async () => {
  const app = project({ ...suite, "vite.config.js": config() });
  const watcher = app.start([vitest, "--watch"]);
  const expectAccepted = (ids) =>
    eventually(() => watcher.output).toMatch(new RegExp(`accepted \\[${ids}\\][^]*Waiting for file changes`));
  await expectAccepted("1");
  app.write(idType("string"));
  await expectAccepted('"a"');
  app.rename("src/id.ts", "src/renamed.ts");
  await expectAccepted('1,"a",null');
  app.write(idType("null"));
  await expectAccepted("null");
});

test("Vitest's module cache is never stale", async () => {
  const app = project({
    ...suite,
    "vite.config.js": config('test: { experimental: { fsModuleCache: true, fsModuleCachePath: ".cache" } }'),
  });
  expect((await app.run([vitest, "run"])).stdout).toContain("accepted [1]");
  app.write(idType("string"));
  expect((await app.run([vitest, "run"])).stdout).toContain('accepted ["a"]');
});

test("single-file components and virtual modules pass through, and ids with queries are guarded", async () => {
  const app = project({
    ...library,
    "vite.config.js": `
      import { svelte } from "@sveltejs/vite-plugin-svelte";
      import vue from "@vitejs/plugin-vue";
      import typewarden from "typewarden/vite";
      const ids = { "virtual:a": "\\0a.js", "virtual:b": "/not/on/disk/b.js" };
      const load = (id) => (Object.values(ids).includes(id) ? "/** @param {number} n */ export default (n) => n" : null);
      export default { plugins: [vue(), svelte(), typewarden(), { name: "virtual", resolveId: (id) => ids[id], load }] };`,
    "src/One.vue": `<script setup lang="ts">const word: string = "vue";</script>\n<template><p>{{ word }}</p></template>`,
    "src/Two.svelte": `<script lang="ts">const word: string = "svelte";</script>\n<p>{word}</p>`,
    "src/main.ts": `
      import { render } from "svelte/server";
      import { createSSRApp } from "vue";
      import { renderToString } from "vue/server-renderer";
      import a from "virtual:a";
      import b from "virtual:b";
      import One from "./One.vue";
      import Two from "./Two.svelte";
      import text from "./greet.ts?raw";
      import { greet } from "./greet.ts?variant=2";
      console.log(await renderToString(createSSRApp(One)), render(Two).body.includes("<p>svelte</p>"), a("a"), b("b"), JSON.stringify(text));
      try { greet({}); } catch (error) { console.log(error.path); }`,
  });
  await app.run([tool("vite/bin/vite.js"), "build", "--ssr=src/main.ts", "--mode=development"]);
  const { stdout } = await app.run(["dist/main.js"]);
  expect(stdout).toBe(`<p>vue</p> true a b ${JSON.stringify(library["src/greet.ts"])}\nuser.id\n`);
});

test("packages that Vite has bundled are not guarded, wherever it keeps them", async () => {
  const typed = "/** @param {number} n */ export const double = (n) => n * 2;";
  const app = project({
    "src/own.js": typed,
    ".vite/deps_other/bundled.js": typed,
    "main.mjs": `
      import { createServer } from "vite";
      import typewarden from "typewarden/vite";
      const server = await createServer({ cacheDir: ".vite", plugins: [typewarden()], server: { middlewareMode: true, ws: false } });
      for (const path of ["/src/own.js", "/.vite/deps_other/bundled.js"])
        console.log((await server.transformRequest(path, { ssr: true })).code.includes("typewarden"));
      await server.close();`,
  });
  expect((await app.run(["main.mjs"])).stdout).toBe("true\nfalse\n");
});
