import { realpathSync } from "node:fs";
import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { eventually, packageFolder, project, tool } from "../support/project.js";
import { idType, library, quiet } from "../support/sample.js";

const packages = { typewarden: packageFolder, "metro-runtime": realpathSync(tool("metro-runtime")) };

const files = {
  ...library,
  "package.json": { name: "app", ...quiet },
  "babel.config.json": { presets: [["module:@react-native/babel-preset", { enableBabelRuntime: false }]] },
  "src/index.ts": `import { accepted } from "./accepted";\nconsole.log(JSON.stringify(accepted));`,
  "metro.config.js": `
    const typewarden = require("typewarden/metro");
    const packages = ${JSON.stringify(packages)};
    module.exports = typewarden({
      watchFolders: Object.values(packages),
      maxWorkers: 1,
      resolver: { useWatchman: false, unstable_conditionNames: ["react-native"], extraNodeModules: packages },
      cacheStores: ({ FileStore }) => [new FileStore({ root: __dirname + "/.cache" })],
    });`,
  "serve.js": `
    const Metro = require("metro");
    Metro.loadConfig({ port: 0 })
      .then((config) => Metro.runServer({ ...config, server: { ...config.server, port: 0 } }, { host: "127.0.0.1", watch: true, onReady: (server) => console.log("port", server.address().port) }));`,
};

/** Like a phone, the realm has nothing of Node's or of a browser's. */
function printedBy(bundle) {
  let printed;
  runInNewContext(bundle, { console: { ...console, log: (text) => (printed = text) } });
  return printed;
}

test("a bundle has guards that follow a type through the cache, and none in production", async () => {
  const app = project(files);
  const build = async (dev) => {
    await app.run([
      tool("metro/src/cli.js"),
      "build",
      "src/index.ts",
      "--out=out.js",
      `--dev=${dev}`,
      "--minify=false",
    ]);
    return printedBy(app.read("out.js"));
  };
  expect(await build(true)).toBe("[1]");
  app.write(idType("string"));
  expect(await build(true)).toBe('["a"]');
  expect(await build(false)).toBe('[1,"a",null]');
  expect(app.read("out.js")).not.toMatch(/typewarden/i);
});

test("the server follows a type", async () => {
  const app = project(files);
  const server = app.start(["serve.js"]);
  await eventually(() => server.stdout).toMatch(/port \d+/);
  const url = `http://127.0.0.1:${/port (\d+)/.exec(server.stdout)[1]}/src/index.bundle?platform=ios&dev=true`;
  const accepted = async () => printedBy(await (await fetch(url)).text());
  expect(await accepted()).toBe("[1]");
  app.write(idType("string"));
  await eventually(accepted).toBe('["a"]');
});
