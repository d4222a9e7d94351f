import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { project, scratch, tool } from "./support/project.js";
import { quiet, tsconfig } from "./support/sample.js";

const members = (stem) => Array.from({ length: 30 }, (_, n) => `  ${stem}${n}?: string;`).join("\n");

const taking = (type) =>
  `import type { ${type} } from "./models";\nexport const take = (text: string): ${type} => JSON.parse(text);`;

/**
 * Two files enter one circle of types at different places, and a third puts a rule of its own around it. Two more have
 * types that inherit most of their members.
 */
const files = {
  "package.json": { name: "app", type: "module", ...quiet },
  "tsconfig.json": tsconfig({ skipLibCheck: true }),
  "src/models.ts": `import type { MinLength } from "typewarden";
export interface Order { kind: "order"; buyer?: Buyer | null; payment?: Card | Cash;\n${members("orderNote")} }
export interface Buyer { kind: "buyer"; orders: Order[];\n${members("buyerNote")} }
export interface Card { by: "card"; digits: string;\n${members("cardNote")} }
export interface Cash { by: "cash"; cents: number }
interface Element {\n${members("style")}\n${members("event")} }
export interface Link extends Element { href: string }
export interface Button extends Element { disabled: boolean }
export interface Signed { name: string & MinLength<2>; party: Order | Buyer }`,
  "src/orders.ts": taking("Order"),
  "src/buyers.ts": taking("Buyer"),
  "src/signed.ts": taking("Signed"),
  "src/links.ts": taking("Link"),
  "src/buttons.ts": taking("Button"),
  "src/main.ts": `
    import * as orders from "./orders";
    import * as buyers from "./buyers";
    import * as signed from "./signed";
    import * as links from "./links";
    import * as buttons from "./buttons";
    declare const process: any;
    const print = (line: string) => process.stdout.write(line + "\\n");
    function verdict(take: Function, value: unknown) {
      try {
        return take(JSON.stringify(value)) && "good";
      } catch (error: any) {
        return error.path + " " + error.expected + " " + error.faults[0].memberAt?.line;
      }
    }
    const order = (payment: unknown) => ({ kind: "order", buyer: { kind: "buyer", orders: [{ kind: "order", payment }] } });
    print(verdict(orders.take, order({ by: "cash", cents: 1 })));
    print(verdict(orders.take, order({ by: "card", digits: 4 })));
    print(verdict(buyers.take, { kind: "buyer", orders: [order({ by: "cheque" })] }));
    print(verdict(signed.take, { name: "a", party: order(undefined) }));
    print(verdict(signed.take, { name: "ab", party: order({ by: "cash" }) }));
    print(verdict(links.take, { href: "/", event29: 1 }));
    print(verdict(buttons.take, { style0: "bold" }));`,
};

const VERDICTS = new RegExp(
  "^good\n.*digits string \\d+\n.*payment.*\n.*name .*\n.*cents number \\d+\n.*event29 string \\d+\n.*disabled boolean \\d+\n$",
);

const bundle = join(scratch.tooled, "drivers/bundle.js");
const FOLDER = "node_modules/.cache/typewarden/shapes";

let app;
let verdicts;

beforeAll(async () => {
  app = project(files);
  // Plain Babel gives each file its own copies.
  await app.run([bundle, "babel-loader"]);
  expect(app.read("dist/main.js").match(/buyerNote29/g)).toHaveLength(3);
  verdicts = (await app.run(["dist/main.js"])).stdout;
  expect(verdicts).toMatch(VERDICTS);
});

test.each(["esbuild", "rollup", "rolldown", "vite", "webpack", "rspack", "ts-loader"])(
  "a bundle by %s has a large shape once, and its guards find the same",
  async (bundler) => {
    await app.run([bundle, bundler]);
    expect((await app.run(["dist/main.js"])).stdout).toBe(verdicts);
    expect(
      app
        .read("dist/main.js")
        .match(/:buyerNote29|:event29/g)
        .sort(),
    ).toEqual([":buyerNote29", ":event29"]);
  },
);

const jestConfig = JSON.stringify({ transform: { ts$: "typewarden/jest" }, cacheDirectory: "<rootDir>/.cache" });
const bun = tool("@oven/bun-linux-x64/bin/bun");

test.each([
  ["register", ["--import", "typewarden/register", "src/main.ts"]],
  ["Jest", [tool("jest/bin/jest.js"), "--runInBand", "--config", jestConfig]],
  ["webpack's cache", [bundle, "webpack", "--cache"], ["dist/main.js"]],
])("%s gets the modules of shapes again after they were deleted", async (_, build, start) => {
  app.write({ "src/main.test.ts": `import "./main";\ntest("runs", () => {});` });
  await app.run(build);
  app.remove(FOLDER);
  const result = await app.run(build);
  expect(existsSync(app.path(FOLDER))).toBe(true);
  expect((start ? await app.run(start) : result).stdout).toBe(verdicts);
  app.remove("src/main.test.ts");
});

test("a damaged module of shapes is written again", async () => {
  const command = ["--import", "typewarden/register", "src/main.ts"];
  await app.run(command);
  for (const name of readdirSync(app.path(FOLDER)).filter((it) => it.endsWith(".js")))
    app.write({ [`${FOLDER}/${name}`]: "" });
  expect((await app.run(command)).stdout).toBe(verdicts);
});

test("Vite's server and Jest's automock load the modules of shapes", async () => {
  const other = project({
    ...files,
    "serve.js": `
      import { createServer } from "vite";
      import typewarden from "typewarden/vite";
      const server = await createServer({ plugins: [typewarden()], server: { middlewareMode: true, ws: false } });
      await server.ssrLoadModule("/src/main.ts");
      console.error([...server.moduleGraph.idToModuleMap.keys()].join());
      await server.close();`,
    "src/main.test.ts": `${["main", "orders", "buyers", "signed", "links", "buttons"].map((name) => `jest.unmock("./${name}");`).join("")}
      test("runs", () => void require("./main"));`,
  });
  expect(await other.run(["serve.js"])).toMatchObject({
    stdout: verdicts,
    stderr: expect.stringContaining("typewarden-shapes-"),
  });
  const jest = [tool("jest/bin/jest.js"), "--runInBand", "--automock", "--config", jestConfig];
  expect((await other.run(jest)).stdout).toBe(verdicts);
});

test.runIf(existsSync(bun))("Bun runs and builds with the modules of shapes", async () => {
  app.write({
    "build.js": `import typewarden from "typewarden/bun";
      await Bun.build({ entrypoints: ["src/main.ts"], outdir: "dist", target: "node", plugins: [typewarden()] });`,
  });
  expect((await app.run(["--preload", "typewarden/bun", "src/main.ts"], { command: bun })).stdout).toBe(verdicts);
  await app.run(["build.js"], { command: bun });
  expect((await app.run(["dist/main.js"])).stdout).toBe(verdicts);
  expect(app.read("dist/main.js").match(/:buyerNote29/g)).toHaveLength(1);
});
