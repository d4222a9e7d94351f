// A Vue or Svelte component is read as one module: its scripts, each where it stands, and blanks for all the rest.
// Vue's and Svelte's own compilers could find the scripts, but each would have to load in every process and thread, warm too.
import type { Span } from "@typewarden/shape";

export const COMPONENT_FILE = /\.(?:vue|svelte)$/;

export interface Script {
  /** Its text, between the tags. */
  span: Span;
  attributes: Record<string, string>;
  /** It runs once, and not for each instance of the component. */
  isModule: boolean;
  extension: "ts" | "tsx" | "js" | "jsx";
}

const COMMENT_OR_BLOCK = /<!--[^]*?-->|<(script|style)(\s(?:"[^"]*"|'[^']*'|[^"'>])*)?(?<!\/)>([^]*?)<\/\1\s*>/dg;
const ATTRIBUTE = /([^\s=]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+)))?/g;
const LANGUAGE = /^[jt]sx?$/;

/** The scripts that the component's compiler takes for its code. */
export function scriptsOf(file: string, text: string): Script[] {
  const markup = text.replace(COMMENT_OR_BLOCK, blank);
  return [...text.matchAll(COMMENT_OR_BLOCK)].flatMap((match) => {
    if (match[1] !== "script" || !isAtTopLevel(markup, match.index)) return [];
    const pairs = [...(match[2] ?? "").matchAll(ATTRIBUTE)].map(([, name, ...values]) => [name, values.join("")]);
    const attributes = Object.fromEntries(pairs) as Record<string, string>;
    const { lang = "js", src, setup, vapor, module, context } = attributes;
    if (src !== undefined || !LANGUAGE.test(lang)) return [];
    const isModule = file.endsWith(".vue")
      ? (setup ?? vapor) === undefined
      : module !== undefined || context === "module";
    return [{ span: match.indices?.[3] ?? [0, 0], attributes, isModule, extension: lang as Script["extension"] }];
  });
}

/** A script in the markup is in a string, or is followed by the end of an element or a block that began before it. */
function isAtTopLevel(markup: string, offset: number): boolean {
  if (/["'`]$/.test(markup.slice(0, offset).trimEnd())) return false;
  const open = new Map<string, number>();
  for (const [, closes, name = ""] of markup.slice(offset).matchAll(/(?:<|\{(?=[#/]))(\/?)#?([a-zA-Z][\w:.-]*)/g)) {
    const depth = (open.get(name) ?? 0) + (closes ? -1 : 1);
    if (depth < 0) return false;
    open.set(name, depth);
  }
  return true;
}

export function extensionOf(scripts: Script[]): Script["extension"] {
  return scripts.find(({ extension }) => extension.startsWith("ts"))?.extension ?? scripts[0]?.extension ?? "js";
}

/** The component as a module. What only a checker needs comes after the end of the component's own text. */
export function moduleTextOf(file: string, text: string): string {
  const scripts = scriptsOf(file, text);
  let code = "";
  // The semicolon takes the place of the end tag's bracket.
  for (const { span } of scripts) code += `${blank(text.slice(code.length, span[0]))}${text.slice(...span)};`;
  const isTypeScript = extensionOf(scripts).startsWith("ts");
  const anyType = (name: string) => (isTypeScript ? `type ${name} = any;` : `/** @typedef {any} ${name} */`);
  return [
    code + blank(text.slice(code.length)),
    // It declares the macros.
    `import "${file.endsWith(".vue") ? "vue" : "svelte"}";`,
    ...scripts.flatMap(typeParametersOf).map(anyType),
    // What the component exports as its default is made by its compiler.
    `${anyType("_component")} const _component = ${isTypeScript ? "0 as any" : "/** @type {any} */ (0)"};`,
    /\bexport\s+default\b/.test(code) ? "" : "export default _component;",
    // No guard may take a name that the markup uses.
    `// ${[...new Set(text.match(/\w+/g))].join(" ")}`,
  ].join("\n");
}

/** `T extends Pair<A, B>, const U` → `T`, `U`. */
function typeParametersOf({ attributes }: Script): string[] {
  let list = (attributes.generic ?? attributes.generics ?? "").replaceAll("=>", "");
  for (let outer = ""; outer !== list;) [outer, list] = [list, list.replace(/[<([{][^<>()[\]{}]*[>)\]}]/g, "")];
  return list
    .split(",")
    .flatMap((parameter) => /^\s*(?:const\s+)?([\p{ID_Start}_$][\p{ID_Continue}$]*)/u.exec(parameter)?.[1] ?? []);
}

function blank(text: string): string {
  return text.replace(/[^\r\n]/g, " ");
}
