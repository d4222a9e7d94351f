import { readFileSync } from "node:fs";

const read = (name) => readFileSync(new URL(`samples/${name}`, import.meta.url), "utf8");

const mistakes = [
  "<div><p></div></p>",
  "{#if open}<b>never closed",
  "<script>let { a } = $props(); let { b } = $props();</script>",
  "<script>const fixed = 1;</script><input bind:value={fixed} />",
  "<style>p { color }</style>",
];

const slow = `<script>let { id } = $props(); const user = $derived(await load(id));</script>
<h1 title={await user.title}>{user.name}</h1>{#each await user.posts as post}{post}{/each}`;

// The published type of a `class:` directive is wrong, and every guard that sees a tree with one says so. Kept to a
// small component, it hides no other violation in the large ones.
const toggled = "<p class:open={true}></p>";

export function scenarios({ compile, compileModule, migrate, parse, preprocess, print }) {
  const components = ["Board.svelte", "Chart.svelte", "Checkout.svelte"].map((filename) => ({
    filename,
    source: read(filename),
  }));
  const [board, , legacy] = components;
  const cart = read("cart.svelte.js");
  const output = ({ js, css, warnings }) => [
    js.code,
    js.map.mappings,
    css?.code,
    warnings.map(({ code, start }) => [code, start]),
  ];
  const compileAll = (options) =>
    components.map(({ filename, source }) => output(compile(source, { filename, ...options })));

  return {
    client: () => compileAll({ generate: "client" }),
    "client in development": () => compileAll({ dev: true, hmr: true, css: "injected", fragments: "tree" }),
    server: () => compileAll({ generate: "server" }),
    "modules and await": () =>
      ["client", "server"].flatMap((generate) => [
        output(compileModule(cart, { filename: "cart.svelte.js", generate })),
        output(compile(slow, { generate, experimental: { async: true } })),
      ]),
    "class directive": () => output(compile(toggled, {})),
    "parse and print": () => [
      components.map(({ source }) => print(parse(source, { modern: true })).code),
      parse(legacy.source),
    ],
    migrate: () => migrate(legacy.source, { filename: legacy.filename }).code,
    preprocess: async () => {
      const steps = {
        markup: ({ content }) => ({ code: content.replace("Nothing here", "No cards") }),
        script: async ({ content, attributes }) => ({ code: content.replace("12", "20"), attributes }),
        style: ({ content }) => ({ code: content.replace("#a00", "red"), dependencies: ["colours.css"] }),
      };
      const { code, dependencies } = await preprocess(board.source, steps, { filename: board.filename });
      return [code, dependencies];
    },
    errors: () =>
      mistakes.map((source) => {
        try {
          return compile(source, {}).js.code;
        } catch (error) {
          return [error.code, error.start, error.frame];
        }
      }),
  };
}
