// Two ordinary applications in which many modules use the same large types. Each gives its files by name.
const capitalised = (name) => name[0].toUpperCase() + name.slice(1);
const range = (count) => Array.from({ length: count }, (_, n) => n);
const exporting = (names) => names.map((name) => `export * from "./${name}.js";\n`).join("");

const ELEMENTS =
  "button input div span label a img form select textarea table td th ul li p h1 nav section option".split(" ");

function components() {
  const files = ELEMENTS.map((tag) => [
    `${tag}.tsx`,
    `import type { ComponentProps } from "react";

export function ${capitalised(tag)}({ className, tone, ...props }: ComponentProps<"${tag}"> & { tone?: "plain" | "loud" }) {
  return <${tag} className={[tone, className].join(" ")} {...props} />;
}
`,
  ]);
  return { ...Object.fromEntries(files), "all.ts": exporting(ELEMENTS) };
}

const MODELS = 300;
const PAGES = 60;

function pages() {
  const model = (n) => `export interface Model${n} {
  id: string;
  title${n}: string;
  amount${n}: number;
  state: "draft" | "live" | "gone";
  tags: string[];
  note: string | null;
  owner: Model${(n * 7 + 1) % MODELS} | null;
  parts?: Model${(n * 13 + 5) % MODELS}[];
}
`;
  const page = (n) => `import type { Model${n * 5} } from "./models.js";

export async function load${n}(id: string): Promise<Model${n * 5}> {
  const reply = await fetch("/api/${n}/" + id);
  return reply.json();
}

export function show${n}(model: Model${n * 5}): string {
  return model.title${n * 5} + model.tags.join();
}
`;
  const names = range(PAGES).map((n) => `page${n}`);
  return {
    ...Object.fromEntries(names.map((name, n) => [`${name}.ts`, page(n)])),
    "models.ts": range(MODELS).map(model).join("\n"),
    "all.ts": exporting(names),
  };
}

export const applications = [
  { name: "twenty components that take ComponentProps", limit: 150, files: components() },
  { name: "sixty pages over 300 linked models", limit: 300, files: pages() },
];
