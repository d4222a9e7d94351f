import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { eventually, project, tool } from "./support/project.js";
import { idType, program, quiet, tsconfig } from "./support/sample.js";

const babel = [tool("@babel/cli/bin/babel.js"), "src", "--out-dir=dist", "--extensions=.ts", "--source-maps"];
const presets = ["@babel/preset-typescript", ["@babel/preset-env", { targets: { node: "current" } }]];
const files = { ...program, "package.json": quiet, "babel.config.json": { presets, plugins: ["typewarden/babel"] } };

test("@babel/cli --watch follows edits to types and to the tsconfig", async () => {
  const app = project(files);
  const watcher = app.start([...babel, "--watch"]);
  const result = () => app.attempt(["--enable-source-maps", "dist/main.js"]);
  await eventually(() => watcher.output).toContain("The watcher is ready.");
  expect(await result()).toMatchObject({ stdout: "[1]\n", stderr: "greet.ts:3\ngreet.ts:8\n" });

  app.write(idType("string"));
  await eventually(result).toMatchObject({ stdout: '["a"]\n' });
  app.write({ "tsconfig.json": tsconfig({ strictNullChecks: false }) });
  await eventually(result).toMatchObject({ stdout: '["a",null]\n' });
});

test("@babel/cli emits no guards for --env-name production", async () => {
  const app = project(files);
  await app.run([...babel, "--env-name=production"]);
  const built = app.read("dist/greet.js");
  app.write({ "babel.config.json": { presets } });
  await app.run([...babel, "--env-name=production"]);
  expect(app.read("dist/greet.js")).toBe(built);
  expect(existsSync(app.path("node_modules/.cache"))).toBe(false);
});
