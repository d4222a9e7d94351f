import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { project, scratch, tool } from "./support/project.js";
import { program, tsconfig } from "./support/sample.js";

const bundle = (bundler) => [join(scratch.tooled, "drivers/bundle.js"), bundler];
const inFolder = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([file, text]) => [`${folder}/${file}`, text]));

const { "src/greet.ts": greet, "src/user.ts": user, "src/id.ts": id, ...rest } = program;

/** The guarded function is in a sibling package, and the app's config extends one from a third. */
const workspace = (version) => ({
  ...inFolder("packages/config", {
    "package.json": { name: "config", version: "1.0.0" },
    "base.json": { compilerOptions: tsconfig().compilerOptions },
  }),
  ...inFolder("packages/users", {
    "package.json": {
      name: "users",
      version: "1.0.0",
      type: "module",
      exports: "./src/greet.ts",
      devDependencies: { config: version },
    },
    "tsconfig.json": {
      extends: "config/base.json",
      compilerOptions: { composite: true, outDir: "lib", strictNullChecks: false },
    },
    "src/greet.ts": greet,
    "src/user.ts": user,
    "src/id.ts": id,
  }),
  ...inFolder("packages/app", {
    ...rest,
    "package.json": { name: "app", type: "module", dependencies: { users: version, config: version } },
    "tsconfig.json": { extends: "config/base.json", references: [{ path: "../users" }] },
    "src/greet.ts": `export * from "users";`,
  }),
});

// `null` passes because the package that owns the function has strictNullChecks off.
const expected = { stdout: "[1,null]\n" };

test("an npm workspace where only the root sees Typewarden", async () => {
  const repository = project({ "package.json": { workspaces: ["packages/*"] }, ...workspace("*") });
  await repository.run(["install", "--offline", "--no-audit"], { command: "npm" });
  const cwd = "packages/app";
  expect(await repository.run(["--import", "typewarden/register", "src/main.ts"], { cwd })).toMatchObject(expected);
  await repository.run(bundle("webpack"), { cwd });
  expect(await repository.run(["dist/main.js"], { cwd })).toMatchObject(expected);
});

test("a pnpm workspace where only the root installs Typewarden", async () => {
  const files = {
    "package.json": { devDependencies: { typewarden: `file:${scratch.tarball}` } },
    "pnpm-workspace.yaml": "packages: [packages/*]\n",
    ...workspace("workspace:*"),
    "packages/app/vite.config.js": `import typewarden from "typewarden/vite";\nexport default { plugins: [typewarden()] };`,
  };
  const repository = project(files, { within: scratch.empty });
  await repository.run([tool("pnpm/bin/pnpm.cjs"), "install", "--prefer-offline", "--ignore-scripts"]);
  const cwd = "packages/app";
  expect(await repository.run(["--import", "typewarden/register", "src/main.ts"], { cwd })).toMatchObject(expected);
  await repository.run([tool("vite/bin/vite.js"), "build", "--ssr=src/main.ts", "--mode=development"], { cwd });
  expect(await repository.run(["dist/main.js"], { cwd })).toMatchObject(expected);
  await repository.run(bundle("esbuild"), { cwd });
  expect(await repository.run(["dist/main.js"], { cwd })).toMatchObject(expected);
});

test.each(["vite", "esbuild", "webpack", "rspack"])(
  "%s guards linked sources that cannot see Typewarden",
  async (bundler) => {
    const elsewhere = project(program, { within: scratch.empty });
    const app = project({});
    symlinkSync(elsewhere.path("src"), app.path("src"), "junction");
    await app.run(bundle(bundler));
    expect((await app.run(["dist/main.js"])).stdout).toBe("[1]\n");
  },
);

const asSavedOnWindows = (text) => `\uFEFF${text.replaceAll("\n", "\r\n")}`;

test.each(["register", "esbuild", "rollup", "webpack"])("%s reads files as people save them", async (host) => {
  const app = project({
    ...program,
    "tsconfig.json": asSavedOnWindows(
      `{\n// Café\n"compilerOptions": { "strict": false, "module": "preserve", },\n"include": ["src\\\\**\\\\*"],\n}`,
    ),
    "src/id.ts": asSavedOnWindows(`export type { Numéro as Id } from "./[型] é";\n`),
    "src/[型] é.ts": asSavedOnWindows("export type Numéro = number;\n"),
    "src/greet.ts": asSavedOnWindows(greet.replace("\n", " /* 😀 é */\n")),
    "src/main.ts": `#!/usr/bin/env node\n${program["src/main.ts"]}\nexport const typed = (n: number) => n;`,
  });
  if (host !== "register") await app.run(bundle(host));
  const args =
    host === "register" ? ["--import", "typewarden/register", "src/main.ts"] : ["--enable-source-maps", "dist/main.js"];
  expect(await app.run(args)).toMatchObject({ stdout: "[1,null]\n", stderr: "greet.ts:3\ngreet.ts:8\n" });
});
