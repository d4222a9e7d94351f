import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { inChromium, openPage } from "./support/chromium.js";
import { eventually, packageFolder, project, tool } from "./support/project.js";
import { tsconfig } from "./support/sample.js";

const vite = tool("vite/bin/vite.js");

const config = (more) => ({
  "vite.config.js": `
    import { svelte } from "@sveltejs/vite-plugin-svelte";
    import vue from "@vitejs/plugin-vue";
    import typewarden from "typewarden/vite";
    export default { plugins: [vue(), svelte(), ${more}], build: { rollupOptions: { input: ["vue.html", "svelte.html"] } } };`,
});

const userType = (name) => ({
  "src/user.ts": `export interface User {\n  name: ${name};\n  tags: string[];\n  mark?: "</script>";\n}\n`,
});

const components = {
  "tsconfig.json": tsconfig({ lib: ["es2022", "dom"] }),
  "svelte.config.js": "export default {};",
  ...userType("string"),
  "src/Card.vue": `<template>
  <p @click="clicks++">Vue {{ user.name }} {{ clicks }} {{ runs }}</p>
</template>

<script lang="ts">
export type Size = "small" | "large";
export const widthOf = (size: Size) => size.length;
</script>

<script setup lang="ts" generic="Item extends Map<string, number>">
import { ref, watchEffect } from "vue";
import type { User } from "./user";

const { user, size = "small" } = defineProps<{ user: User; size?: Size; open?: true; item?: Item }>();
const clicks = ref<number>(0);
const runs = ref(0);
const first = (tags: string[]) => tags[0];
let count = 0;
watchEffect(() => (first(user.tags), (runs.value = ++count)));
</script>
`,
  "src/Card.svelte": `<script lang="ts">
  import type { User } from "./user";

  let { user, saved = "[]", ...rest }: { user: User; saved?: string; id?: string } = $props();
  const history: number[] = $derived(JSON.parse(saved));
  let clicks: number = $state(0);
  let runs = $state(0);
  const first = (tags: string[]) => tags[0];
  let count = 0;
  $effect(() => void (first(user.tags), (runs = ++count)));
</script>

<svelte:head><script>var inHead;</script></svelte:head>
<button onclick={() => clicks++} {...rest}>Svelte {user.name} {clicks} {runs}{history}</button>
`,
};

/** A page each, in frames. */
const pages = {
  "index.html": `<iframe name="vue" src="/vue.html"></iframe><iframe name="svelte" src="/svelte.html"></iframe>`,
  "vue.html": `<main></main><script type="module" src="/src/vue.js"></script>`,
  "svelte.html": `<main></main><script type="module" src="/src/start.svelte.js"></script>`,
  "src/vue.js": `
    import { createApp, h, reactive } from "vue";
    import Card from "./Card.vue";
    window.props = reactive({ user: { name: "Ada", tags: ["a"] } });
    createApp(() => h(Card, { ...props })).mount("main");`,
  "src/start.svelte.js": `
    import { mount } from "svelte";
    import Card from "./Card.svelte";
    const props = $state({ user: { name: "Ada", tags: ["a"] } });
    window.props = props;
    mount(Card, { target: document.querySelector("main"), props });`,
};

test("on a server, props and scripts are guarded at their own lines, in TypeScript and JSDoc", async () => {
  const app = project({
    ...components,
    ...config("typewarden()"),
    "src/Sized.vue": `<script setup lang="ts">
import type { Size } from "./Card.vue";
withDefaults(defineProps<{ size?: Size }>(), { size: (): Size => "small" });
</script>
<template>{{ size }}</template>`,
    "src/Old.svelte": `<script>
  /** @type {import("./user").User} */
  export let user;
</script>
{user.name}`,
    "src/Plain.vue": `<script>
/** @param {number} n */
export const double = (n) => n * 2;
export default {};
</script>`,
    "src/counter.svelte.ts": `export class Counter {
  count: number;
  constructor(saved: string) {
    this.count = $state(JSON.parse(saved));
  }
}`,
    "src/all.test.js": `
      import { render } from "svelte/server";
      import { test } from "vitest";
      import { createSSRApp } from "vue";
      import { renderToString } from "vue/server-renderer";
      import SvelteCard from "./Card.svelte";
      import VueCard, { widthOf } from "./Card.vue";
      import { Counter } from "./counter.svelte";
      import Old from "./Old.svelte";
      import { double } from "./Plain.vue";
      import Sized from "./Sized.vue";

      const [user, wrong] = [{ name: "Ada", tags: [] }, { name: 7, tags: [] }];
      const vue = (component, props) => renderToString(createSSRApp(component, props));
      const svelte = (component, props) => render(component, { props }).body;
      const cases = [
        () => vue(VueCard, { user }), () => svelte(SvelteCard, { user, saved: "[5]" }), () => vue(Sized, {}), () => svelte(Old, { user }),
        () => vue(VueCard, { user: wrong }), () => widthOf("huge"), () => vue(Sized, { size: "huge" }), () => double("1"),
        () => svelte(SvelteCard, { user: wrong }), () => svelte(SvelteCard, { user, id: 1 }), () => svelte(SvelteCard, { user, saved: "[null]" }),
        () => svelte(Old, { user: wrong }), () => new Counter("null"),
      ];
      const placeOf = (error) => error.path + " " + /\\w+\\.(vue|svelte)(\\.ts)?:\\d+/.exec(error.message)?.[0];
      test("prints", async () => {
        for (const run of cases) process.stdout.write("> " + (await (async () => run())().catch(placeOf)).replace(/<[^>]*>/g, "") + "\\n");
      });`,
  });
  const { stdout, output } = await app.run([tool("vitest/vitest.mjs"), "run"]);
  expect(stdout.match(/(?<=^> ).*/gm)).toEqual([
    "Vue Ada 0 1",
    "Svelte Ada 0 05",
    "small",
    "Ada",
    "props.user.name Card.vue:14",
    "size Card.vue:7",
    "props.size Sized.vue:3",
    "n Plain.vue:3",
    "props.user.name Card.svelte:4",
    "props.id Card.svelte:4",
    "history[0] Card.svelte:5",
    "props.user.name Old.svelte:3",
    "this.count counter.svelte.ts:2",
  ]);
  expect(output).not.toMatch(/vite-plugin-svelte|unresolved/);

  const explained = await app.run([join(packageFolder, "dist/tools/cli.cjs"), "explain", "--strict"]);
  expect(explained.stdout).toMatch(/src\/Card\.svelte\n +4:9 +partly checked .*props\.user: User/);
  expect(explained.stdout).toMatch(/src\/Sized\.vue\n +3:14 +fully checked[^]*must see this call as written/);
});

inChromium("in a page, reactivity and hot updates are as before, and changed props are checked", async () => {
  const app = project({ ...components, ...pages, ...config('typewarden({ onViolation: "warn" })') });
  const server = app.start([vite, "--host=127.0.0.1", "--port=0"]);
  await eventually(() => server.output).toMatch(/http:\S+\n/);
  const { page } = await openPage(/http:\S+/.exec(server.output)[0]);
  const inEach = (act) => Promise.all(["vue", "svelte"].map((name) => act(page.frame(name))));
  const texts = () => inEach((frame) => frame.locator("main > *").textContent());
  await eventually(texts).toEqual(["Vue Ada 0 1", "Svelte Ada 0 1"]);
  await inEach((frame) => frame.evaluate(() => (window.wasMarked = true)));

  // The effects read only the first tag, however many a guard looks at.
  await inEach((frame) => frame.evaluate(() => window.props.user.tags.push("b")));
  await inEach((frame) => frame.locator("main > *").dispatchEvent("click"));
  await eventually(texts).toEqual(["Vue Ada 1 1", "Svelte Ada 1 1"]);

  app.write({ "src/Card.vue": components["src/Card.vue"].replace("Vue {{", "Kept {{") });
  await eventually(texts).toContain("Kept Ada 1 1");
  expect(server.output).not.toContain("expected");

  async function passNumber() {
    await inEach((frame) => frame.evaluate(() => (window.props.user = { name: 7, tags: [] })));
    return server.output;
  }
  async function expectRefusals(type) {
    for (const place of ["Card.vue:14", "Card.svelte:4"])
      await eventually(passNumber).toMatch(new RegExp(`props.user.name: expected ${type}.*\\n.*${place}`));
  }
  await expectRefusals("string");
  app.write(userType("boolean"));
  await expectRefusals("boolean");
  // Neither page was loaded again.
  expect(await inEach((frame) => frame.evaluate(() => window.wasMarked))).toEqual([true, true]);
});

test("the production bundle of components is the same as without the plugin", async () => {
  const app = project({ ...components, ...pages });
  async function build(plugin) {
    app.write(config(plugin));
    await app.run([vite, "build"]);
    return readdirSync(app.path("dist/assets")).map((file) => [file, app.read(`dist/assets/${file}`)]);
  }
  expect(await build("typewarden()")).toEqual(await build(""));
});
