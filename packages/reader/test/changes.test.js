import { statSync, utimesSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { beginPass, kindOf } from "../src/disk/disk.ts";
import { missingFiles } from "../src/survey/watch-list.ts";
import { inNewProcess } from "./support/process.js";
import { config, createProject, engines, taking } from "./support/project.js";

const chain = {
  "tsconfig.json": config(),
  "main.ts": taking("Id", "./barrel"),
  "barrel.ts": 'export type * from "./id";',
  "id.ts": "export type Id = string;",
  "other.ts": "export {};",
};

test("a file that appears in a new folder while the compiler works is among those to watch", () => {
  const { write, path } = createProject({ "main.ts": taking("Id", "./id") });
  beginPass();
  expect(kindOf(path("id"))).toBe("absent");
  write({ "id/index.ts": "export type Id = string;" });
  expect(missingFiles([{ file: path("main.ts"), unresolved: ["./id"] }], {})).toContain(path("id/index.ts"));
});

describe.each(engines)("on %s", (engine) => {
  const project = (files) => createProject({ ...chain, ...files }, engine);

  test("an edit of the same size is seen at once", () => {
    const { accepted, write } = project();
    for (let round = 0; round < 20; round++) {
      write({ "id.ts": `export type Id = ${round % 10};` });
      expect(accepted("main.ts")).toBe(String(round % 10));
    }
  });

  test("an edit that keeps the size and the modification time is seen", async () => {
    const { accepted, write, path } = project();
    utimesSync(path("id.ts"), 1000, 1000);
    await setTimeout(100);
    expect(accepted("main.ts")).toBe("string");
    const { size } = statSync(path("id.ts"));
    write({ "id.ts": "export type Id = number;" });
    utimesSync(path("id.ts"), 1000, 1000);
    expect(statSync(path("id.ts")).size).toBe(size);
    expect(accepted("main.ts")).toBe("number");
  });

  test("files may be deleted, added, renamed and broken, and configs edited", () => {
    const { accepted, write } = project();
    const steps = [
      [{}, "string"],
      [{ "id.ts": null }, "unresolved"],
      [{ "id/index.ts": "export type Id = number;" }, "number"],
      [{ "id.ts": "export type Id = Key;" }, "unresolved"],
      [{ "new/globals.d.ts": "type Key = bigint;" }, "bigint"],
      [{ new: null, "other.ts": "export {}; declare global { type Key = symbol }" }, "symbol"],
      [{ "barrel.ts": "export type * fr" }, "unresolved"],
      [{ "barrel.ts": 'export type { Id } from "dep";' }, "unresolved"],
      [{ "node_modules/dep/index.d.ts": "export type Id = boolean;" }, "boolean"],
      [{ "node_modules/dep/index.d.ts": "export type Id = string;" }, "string"],
      [{ "tsconfig.json": config({ strict: false }) }, "null | string | undefined"],
    ];
    for (const [changes, expected] of steps) {
      write(changes);
      expect(accepted("main.ts"), JSON.stringify(changes)).toBe(expected);
    }
  });

  test("in a large project, a file read for the first time sees an edit of what it imports", async () => {
    const many = Array.from({ length: 200 }, (_, index) => [`many/${index}.ts`, taking("string")]);
    const { accepted, write } = project(Object.fromEntries(many));
    await setTimeout(100);
    accepted("many/0.ts");
    write({ "id.ts": "export type Id = number;" });
    expect(accepted("main.ts")).toBe("number");
  });

  test("the given text wins for its own read, and for no other", () => {
    const { accepted } = project();
    expect(accepted("id.ts", { text: `export type Id = number;\n${taking("Id")}` })).toBe("number");
    expect(accepted("main.ts")).toBe("string");
    expect(accepted("main.ts", { text: taking("boolean") })).toBe("boolean");
    expect(accepted("main.ts")).toBe("string");
  });

  test("dependencies are what can change the reading", () => {
    const { read, names } = project({
      "tsconfig.json": { extends: "./base.json" },
      "base.json": config(),
      "globals.d.ts": 'type Key = import("./key").Key;',
      "key.ts": "export type Key = string;",
      "id.ts": 'export type { Id } from "dep";',
      "node_modules/dep/package.json": { version: "1.0.0" },
      "node_modules/dep/index.d.ts": 'export * from "./inner";',
      "node_modules/dep/inner.d.ts": "export type Id = string;",
    });
    const { dependencies, missing, folders } = read("main.ts");
    expect(names(dependencies)).toEqual([
      "barrel.ts",
      "base.json",
      "globals.d.ts",
      "id.ts",
      "key.ts",
      "node_modules/dep/index.d.ts",
      "node_modules/dep/package.json",
      "tsconfig.json",
    ]);
    expect([...missing, ...folders]).toEqual([]);
  });

  test("an unresolved import names the files that would resolve it", () => {
    const { read, names } = project({
      "tsconfig.json": config({ paths: { "@/*": ["./lib/*"] } }),
      "barrel.ts": 'export * from "./later.js"; export * from "@/soon"; export * from "dep/sub";',
    });
    const { missing, folders } = read("main.ts");
    expect(names(missing)).toEqual(
      expect.arrayContaining(["later.ts", "lib/soon.ts", "lib/soon/index.ts", "node_modules/dep/package.json"]),
    );
    expect(names(folders)).toEqual([""]);
  });

  test("memory stays flat over 200 edits", async () => {
    const filler = Array.from({ length: 100 }, (_, index) => `export function f${index}(x: Id[]) {}`).join("\n");
    const { request, path } = project({ "main.ts": taking("Id", "./barrel") + filler });
    const [early, late] = await inNewProcess(
      (read, { request, edited }) => {
        const used = [];
        for (let edit = 1; edit <= 200; edit++) {
          require("node:fs").writeFileSync(edited, `export type Id = { n: ${edit} };${" ".repeat(100_000)}`);
          read(request);
          if (edit !== 50 && edit !== 200) continue;
          for (let round = 0; round < 3; round++) globalThis.gc();
          used.push(process.memoryUsage().heapUsed + process.memoryUsage().arrayBuffers);
        }
        return used;
      },
      { request: request("main.ts"), edited: path("id.ts") },
      ["--expose-gc"],
    );
    // Keeping only the text of each edit would add 15 MB.
    expect(late - early).toBeLessThan(4e6);
  });
});
