import { expect, test } from "vitest";
import { project, scratch, tool } from "../support/project.js";

test("under Yarn's Plug'n'Play, guards know the types of packages and of a shared config", async () => {
  const app = project(
    {
      "package.json": {
        name: "app",
        type: "module",
        devDependencies: {
          typewarden: `file:${scratch.tarball}`,
          "@tsconfig/strictest": "2",
          "@types/semver": "7",
          esbuild: "0.28",
          picocolors: "1",
        },
      },
      "yarn.lock": "",
      "build.js": `
        import { build } from "esbuild";
        import typewarden from "typewarden/esbuild";
        await build({ entryPoints: ["main.ts"], bundle: true, platform: "node", outfile: "out.cjs", plugins: [typewarden()] });`,
      "tsconfig.json": { extends: "@tsconfig/strictest/tsconfig.json", compilerOptions: { module: "nodenext" } },
      "main.ts": `
        import colours from "picocolors";
        import type { ReleaseType } from "semver";
        const show = (type: ReleaseType) => console.log(typeof colours.bold(type));
        show("major");
        show(JSON.parse("null"));`,
    },
    { within: scratch.empty },
  );
  const registry = (await app.run(["config", "get", "registry"], { command: "npm" })).stdout.trim();
  app.write({
    ".yarnrc.yml": {
      enableTelemetry: false,
      enableImmutableInstalls: false,
      globalFolder: "../yarn",
      npmRegistryServer: registry,
    },
  });
  const yarn = tool("@yarnpkg/cli-dist/bin/yarn.js");
  await app.run([yarn, "install"]);
  const { stdout, stderr } = await app.attempt([yarn, "node", "--import", "typewarden/register", "main.ts"]);
  expect(stdout).toBe("string\n");
  expect(stderr).toContain("type: expected ReleaseType, got null");

  await app.run([yarn, "node", "build.js"]);
  expect(await app.attempt(["out.cjs"])).toMatchObject({ stdout, stderr: expect.stringContaining("got null") });
});
