import { existsSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { eventually, packageFolder, project, tool } from "./support/project.js";
import { idType, program } from "./support/sample.js";

const command = tool("@oven/bun-linux-x64/bin/bun");
const bunfig = { "bunfig.toml": `preload = ["typewarden/bun"]\n\n[test]\npreload = ["typewarden/bun"]\n` };

describe.runIf(existsSync(command))("Bun", () => {
  test("bun run guards every kind of file at its own line, and follows a type in watch mode", async () => {
    const app = project({
      ...program,
      ...bunfig,
      "src/old.cjs": `/** @param {number} n */\nexports.double = (n) => n * 2;`,
      "src/mixed.js": `
        import { double } from "./old.cjs";
        console.log(double(1));
        try { double("1"); } catch (error) { console.log(error.path); }`,
    });
    expect(await app.run(["run", "src/main.ts"], { command })).toMatchObject({
      stdout: "[1]\n",
      stderr: "greet.ts:3\ngreet.ts:8\n",
    });
    expect((await app.run(["src/mixed.js"], { command })).output).toBe("2\nn\n");
    expect((await app.run(["src/main.ts"], { command, env: { NODE_ENV: "production" } })).stdout).toBe(
      '[1,"a",null]\n',
    );

    const watcher = app.start(["--watch", "src/main.ts"], { command });
    await eventually(() => watcher.stdout).toContain("[1]");
    app.write(idType("string"));
    await eventually(() => watcher.stdout).toContain('["a"]');
  });

  test("check collects from bun test", async () => {
    const app = project({
      ...program,
      ...bunfig,
      "src/greet.test.ts": `import { test } from "bun:test";\nimport { greet } from "./greet";\n\ntest("greets", () => {\n  (greet as Function)({ id: "a" });\n});`,
    });
    const check = [join(packageFolder, "dist/tools/cli.cjs"), "check", "--", command, "test"];
    const { status, output } = await app.attempt(check);
    expect(status).toBe(1);
    expect(output).toMatch(/1 pass[^]*user\.id: expected [^]*greet\.test\.ts:5/);
  });

  test("Bun.build guards, and gives the same production bundle as without the plugin", async () => {
    const app = project({
      ...program,
      "build.js": `
        import typewarden from "typewarden/bun";
        const build = (outdir, more) => Bun.build({ entrypoints: ["src/main.ts"], outdir, ...more });
        const production = { define: { "process.env.NODE_ENV": '"production"' } };
        await build("guarded", { plugins: [typewarden()] });
        await build("with", { ...production, plugins: [typewarden()] });
        await build("without", production);`,
    });
    await app.run(["build.js"], { command });
    expect((await app.run(["guarded/main.js"])).stdout).toBe("[1]\n");
    expect(app.read("with/main.js")).toBe(app.read("without/main.js"));
  });
});
