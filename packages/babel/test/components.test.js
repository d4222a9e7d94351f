import { createRequire } from "node:module";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createProject } from "../../../test/support/project.js";

const { transform } = createRequire(import.meta.url)("../../../dist/tools/transform.cjs");
const project = createProject({ "user.ts": "export interface User { name: string }" });

function guard(file, text, options) {
  project.write(file, text);
  return transform(
    text,
    join(project.folder, file),
    { cache: false, production: false, ...options },
    { showsWarnings: true },
  );
}

const sitesOf = (file, text) =>
  guard(file, text).sites.map(
    ({ path, status, gaps }) => `${path} ${status === "unchecked" ? gaps[0].cause : "checked"}`,
  );

const script = (code, attributes = "") => `<script lang="ts"${attributes}>\n${code}\n</script>`;
const double = "function double(n: number) {}";

test.each([
  ["Comment.vue", `<!-- ${script("no code <")} -->\n${script(double)}`],
  ["Nested.vue", `<template><div>\n${script("no code <")}\n</div></template>\n${script(double, " setup")}`],
  ["Generic.vue", `\uFEFF${script(double, ' setup generic="T extends Map<A, B>, const U = () => void"')}`],
  ["Block.svelte", `${script(double)}\n{#if a < b}${script("no code <")}{/if}\n{@html "<script>no code <</script>"}`],
  ["Windows.svelte", `<p>a</p>\n${script(double)}\n<p>b</p>\n`.replaceAll("\n", "\r\n")],
])("in %s, only the component's own script is guarded, and every line stays", (file, text) => {
  const { code, sites } = guard(file, text);
  const [before, after] = [text, code].map((it) => it.split(/\r?\n/));
  const changed = before.flatMap((line, index) => (after[index].startsWith(line) ? [] : [index + 1]));
  expect(sites.map(({ path }) => path)).toEqual(["n"]);
  expect(changed).toEqual([sites[0].position.line]);
});

test("Vue's props are found in each way that gives them a type", () => {
  const user = 'import("./user").User';
  const cast = `/** @type {import("vue").PropType<${user}>} */ (Object)`;
  const found = [
    `<script setup>defineProps({ "the-user": { type: ${cast} }, other: ${cast} })</script>`,
    `<script setup>\n/** @type {{ user: ${user} }} */\nconst props = defineProps(["user"])</script>`,
    script(`const [title] = defineModel<string>("title"), value = defineModel<number>()`, " setup"),
  ].flatMap((text, index) => sitesOf(`Props${index}.vue`, text).filter((site) => site.startsWith("props")));
  expect(found).toEqual(
    ["props.theUser", "props.other", "props", "props.title", "props.modelValue"].map((it) => `${it} checked`),
  );
});

test("no guard hides a rune, or the variable that a write changes, from Svelte", () => {
  const text = script(`let saved: unknown;
let element: string | undefined = $state();
let count: number = $state(JSON.parse("1"));
(saved as { name: string }).name = "a";`);
  const { code } = guard("Runes.svelte", text);
  expect(code).toMatch(/= \$state\(\);\n.* = \$state\(\w+\(JSON.*\n\(saved as/);
  expect(sitesOf("Runes.svelte", text)).toEqual(expect.arrayContaining(["element macro", "count checked"]));
});

test("scripts that declare one name twice are left to their compiler, with a warning", () => {
  const { changed, warnings } = guard("Twice.svelte", script("let a: 1;", " module") + script("let a: 2;"));
  expect(changed).toBe(false);
  expect(warnings).toMatchObject([{ line: 4, message: expect.stringContaining("not guarded") }]);
});

test("a component and a module of the same name each keep their types", () => {
  project.write("Count.svelte.ts", "export type Count = number;");
  const { sites, dependencies } = guard(
    "Count.svelte",
    script(`import type { Count } from "./Count.svelte";\nexport let n: Count;`),
  );
  expect(sites).toMatchObject([{ path: "props.n", status: "full" }]);
  expect(dependencies).toContain(join(project.folder, "Count.svelte.ts"));
});

test("in production, a component's validators are compiled and nothing else", () => {
  const { sites } = guard(
    "Is.vue",
    script(`import { is } from "typewarden";\nconst { n } = defineProps<{ n: number }>();\nis<string>(n);`, " setup"),
    { production: true },
  );
  expect(sites.map(({ kind }) => kind)).toEqual(["assert"]);
});
