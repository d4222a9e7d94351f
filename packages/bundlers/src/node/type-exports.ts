import type * as t from "@babel/types";
import { babelVersions, load, parseFile, remembered, type Settings } from "@typewarden/babel";
import type { Span } from "@typewarden/shape";
import { readText, TYPESCRIPT_FILE } from "../files.js";
import { preferredFile } from "./resolve.js";

/** A name that a module exports. */
type Export = { is: "type" | "value" } | { is: "forwarded"; specifier: string; name: string; span: Span };

interface Exports {
  named: [name: string, entry: Export][];
  /** The specifiers of `export *`. */
  stars: string[];
}

const known = new Map<string, Exports>();

/**
 * `export { User } from "./user"` is valid without `isolatedModules`, but Node refuses it when `User` is only a type.
 * This blanks such names, so that no position moves.
 */
export function withoutTypeReexports(code: string, file: string, settings: Settings): string {
  if (!/\bexport\s*\{[^}]*\w/.test(code)) return code;
  let result = code;
  for (const [, entry] of exportsIn(code, file, settings).named) {
    if (entry.is !== "forwarded" || meaningOf(entry.name, entry.specifier, file, settings, new Set()) !== "type")
      continue;
    const [start, nameEnd] = entry.span;
    const end = nameEnd + /^(?:\s*,)?/.exec(code.slice(nameEnd))![0].length;
    result = result.slice(0, start) + code.slice(start, end).replace(/./g, " ") + result.slice(end);
  }
  return result;
}

function meaningOf(
  name: string,
  specifier: string,
  importer: string,
  settings: Settings,
  seen: Set<string>,
): "type" | "value" | undefined {
  const file = preferredFile(specifier, importer);
  if (!file || !TYPESCRIPT_FILE.test(file) || seen.size === seen.add(`${name} ${file}`).size) return undefined;
  if (!known.has(file)) known.set(file, exportsIn(readText(file), file, settings));
  const { named, stars } = known.get(file)!;
  const entry = named.find(([exported]) => exported === name)?.[1];
  if (entry) return entry.is === "forwarded" ? meaningOf(entry.name, entry.specifier, file, settings, seen) : entry.is;
  return stars.map((star) => meaningOf(name, star, file, settings, seen)).find(Boolean);
}

function exportsIn(code: string, file: string, { cache }: Settings): Exports {
  return remembered(cache, ["exports", babelVersions(), code, file], () => parseExports(code, file));
}

function parseExports(code: string, file: string): Exports {
  const { body } = parseFile(code, file).program;
  const locals = localsOf(body);
  const named = new Map<string, Export>();
  for (const statement of body) {
    if (statement.type !== "ExportNamedDeclaration") continue;
    for (const name of namesOf(statement.declaration)) named.set(name, locals.get(name)!);
    for (const node of statement.specifiers) {
      if (node.type !== "ExportSpecifier") continue;
      const origin: Export =
        statement.exportKind === "type" || node.exportKind === "type"
          ? { is: "type" }
          : statement.source
            ? { is: "forwarded", specifier: statement.source.value, name: textOf(node.local), span: spanOf(node) }
            : (locals.get(textOf(node.local)) ?? { is: "value" });
      const name = textOf(node.exported);
      if (origin.is !== "type" || !named.has(name))
        named.set(name, origin.is === "forwarded" ? { ...origin, span: spanOf(node) } : origin);
    }
  }
  return {
    named: [...named],
    stars: body.flatMap((it) => (it.type === "ExportAllDeclaration" ? [it.source.value] : [])),
  };
}

/** A name that is declared as both a type and a value is a value. */
function localsOf(body: t.Statement[]): Map<string, Export> {
  const locals = new Map<string, Export>();
  for (const statement of body) {
    if (statement.type === "ImportDeclaration") {
      for (const node of statement.specifiers) {
        if (node.type !== "ImportSpecifier" || locals.has(node.local.name)) continue;
        const forwarded = {
          is: "forwarded",
          specifier: statement.source.value,
          name: textOf(node.imported),
          span: spanOf(node),
        } as const;
        locals.set(
          node.local.name,
          [statement.importKind, node.importKind].includes("type") ? { is: "type" } : forwarded,
        );
      }
    }
    const declaration = statement.type === "ExportNamedDeclaration" ? statement.declaration : statement;
    const isType = declaration?.type === "TSInterfaceDeclaration" || declaration?.type === "TSTypeAliasDeclaration";
    for (const name of namesOf(declaration)) {
      if (!isType || !locals.has(name)) locals.set(name, { is: isType ? "type" : "value" });
    }
  }
  return locals;
}

function namesOf(declaration: t.Node | null | undefined): string[] {
  if (declaration?.type === "VariableDeclaration")
    return Object.keys(load.core().types.getBindingIdentifiers(declaration));
  return declaration && "id" in declaration && declaration.id?.type === "Identifier" ? [declaration.id.name] : [];
}

function spanOf({ start, end }: t.Node): Span {
  return [start!, end!];
}

function textOf(node: t.Identifier | t.StringLiteral): string {
  return node.type === "Identifier" ? node.name : node.value;
}
