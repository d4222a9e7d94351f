// The same walk through each stack, from a packed install: switching Typewarden on changes nothing else, and it can be taken out.
import { cpSync, readFileSync, symlinkSync } from "node:fs";
import { delimiter, join } from "node:path";
import { globSync } from "tinyglobby";
import { expect } from "vitest";
import { root } from "../../../scripts/setup.js";
import { eventually, packageFolder, project, scratch, tool } from "./project.js";

const cli = join(packageFolder, "dist/tools/cli.cjs");
const env = {
  REPLY: '{ "title": "Tea" }',
  PATH: [tool("@oven/bun-linux-x64/bin"), process.env.PATH].join(delimiter),
  // Mocha looks for a preload from its own folder, which is linked from elsewhere.
  NODE_PATH: join(scratch.installed, "node_modules"),
  NEXT_TELEMETRY_DISABLED: "1",
  DO_NOT_TRACK: "1",
};
const badReply = { ...env, REPLY: '{ "title": null }' };
const listening = ["--", "--hostname=127.0.0.1", "--port=0"];

export async function walk(stack) {
  const { type, scripts, files, output = "dist/**", shows = ["npm test"] } = stack;
  const manifest = `${JSON.stringify({ private: true, type, scripts }, null, 2)}\n`;
  const app = project({ ...files, "package.json": manifest });
  const npm = (...args) => app.run(args, { command: "npm", env });
  const build = async () => scripts.build && (await npm("run", "build"), textsIn(app, output));

  await npm("test");
  const shipped = await build();
  const typeErrors = await typeErrorsOf(app, stack);
  const ownFiles = sourcesOf(app);

  const { stdout } = await app.run([cli, "init", "--yes"]);
  expect(stdout).not.toMatch(/left as it is|gets? no guards/);
  expect(stdout).toContain("typewarden check -- npm run test");
  await npm("test");
  expect(await typeErrorsOf(app, stack)).toEqual(typeErrors);

  for (const command of shows) {
    const { violations } = await reportOf(app, command, stack.isServer && command !== "npm test");
    expect(violations, command).toMatchObject([{ expected: "string", receivedKind: "null" }]);
  }

  expect(await build()).toEqual(shipped);
  expect(await startedWithoutTypewarden(app, stack)).toContain("Title: Tea");

  await app.run([cli, "init", "--undo", "--yes"]);
  expect(sourcesOf(app)).toEqual(ownFiles);
}

function textsIn({ folder }, glob, ignore = []) {
  const files = globSync(glob, { cwd: folder, dot: true, ignore });
  expect(files).not.toEqual([]);
  return Object.fromEntries(files.map((file) => [file, readFileSync(join(folder, file), "utf8")]));
}

function sourcesOf(app) {
  return textsIn(app, "**", ["node_modules", "dist", ".next", ".swc", "next-env.d.ts", "tsconfig.json", "*.md"]);
}

/** With a planted error: what the tests say of it if they check types, or else what `tsc` says of the whole project. */
async function typeErrorsOf(app, { checksTypes, files }) {
  const file = "src/posts.ts";
  if (!files[file]) return [];
  app.write({ [file]: `${files[file]}export const count: number = "one";\n` });
  const { output } = checksTypes
    ? await app.attempt(["test"], { command: "npm", env })
    : await app.attempt([join(root, "node_modules/typescript/bin/tsc"), "--noEmit"]);
  app.write({ [file]: files[file] });
  expect(output).toContain("TS2322");
  return output.match(/TS\d+:.*/g);
}

async function reportOf(app, command, isServer) {
  const args = [cli, "check", "--format", "json=.report", "--", ...command.split(" "), ...(isServer ? listening : [])];
  const run = app.start(args, { env: badReply });
  if (isServer) {
    await pageOf(run);
    // As Ctrl+C does, to the whole group.
    process.kill(-run.child.pid, "SIGINT");
  }
  await run.closed;
  const report = JSON.parse(app.read(".report"));
  app.remove(".report");
  return report;
}

async function startedWithoutTypewarden(app, { isServer }) {
  const deployed = project({}, { within: scratch.empty });
  cpSync(app.folder, deployed.folder, { recursive: true, filter: (path) => path !== app.path("node_modules") });
  symlinkSync(tool(""), deployed.path("node_modules"), "junction");
  const options = { command: "npm", env: { ...env, NODE_ENV: "production", NODE_PATH: "" } };
  return isServer
    ? pageOf(deployed.start(["start", ...listening], options))
    : (await deployed.run(["start"], options)).stdout;
}

async function pageOf(server) {
  await eventually(() => server.output).toContain("Ready");
  return (await fetch(/http:\/\/127\.0\.0\.1:\d+/.exec(server.output)[0])).text();
}
