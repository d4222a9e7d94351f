/** Takes Typewarden's lines out of a config, however the config has been edited or formatted since. */
import type { NodePath, types as t } from "@babel/core";
import { CannotEdit } from "../../errors.js";
import { nameOf } from "../edit/follow.js";
import { importedAs, isImport } from "../edit/imports.js";
import { itemsOf, startsLine, type List } from "../edit/insert.js";
import { editSource, nodesOf, sourceOf, spanOf, type Source } from "../edit/source.js";
import { firstOptions } from "../steps.js";

const ENTRY = /^typewarden\/(?!register|runtime)\w+$/;

/** Whether `init` changed the member of a JSON file under a path of keys. */
export type WasChanged = (keys: string[]) => boolean;

/** Makes one removal at a time, so that each sees the list as the last one left it. */
export function withoutSetup(file: string, text: string, wasChanged: WasChanged = () => true): string {
  const rest = editSource(file, text, (source) => removeOne(source, (path) => wasChanged(keysTo(path))));
  return rest === text ? text : withoutSetup(file, rest, wasChanged);
}

function keysTo(path: NodePath): string[] {
  const members = path.getAncestry().filter((it) => it.isObjectProperty());
  return members.map((member) => nameOf(member.get("key")) ?? "").reverse();
}

function removeOne(source: Source, isOurs: (path: NodePath) => boolean): void {
  const literals = nodesOf(source.program, "StringLiteral").filter(isOurs);
  const entry = literals.find(({ node }) => ENTRY.test(node.value));
  if (entry) return removeEntry(source, entry);
  if (!source.style.isJson) return;
  const added = nodesOf(source.program, "ObjectProperty")
    .filter(isOurs)
    .find((member) => isAddedScript(member) || isAddedOption(member));
  if (added) return remove(source, added);
  for (const { node } of literals) {
    const command = plainCommand(node.value);
    if (command !== node.value) source.edits.overwrite(...spanOf(node), JSON.stringify(command));
  }
}

function plainCommand(command: string): string {
  return command
    .replace(/ (--import|--require|-r|--preload) typewarden\/(register|bun)\b/g, "")
    .replace(/typewarden (tsc\b[^&;|]*?) --production/g, "$1");
}

function ownerOf(member: NodePath): string | undefined {
  const owner = member.parentPath?.parentPath;
  return owner?.isObjectProperty() ? nameOf(owner.get("key")) : undefined;
}

function isAddedScript(member: NodePath<t.ObjectProperty>): boolean {
  const name = nameOf(member.get("key")) ?? "";
  return (
    ownerOf(member) === "scripts" &&
    /^guarded:|:guarded$/.test(name) &&
    /typewarden/.test(nameOf(member.get("value")) ?? "")
  );
}

function isAddedOption(member: NodePath<t.ObjectProperty>): boolean {
  const name = nameOf(member.get("key"));
  const { value } = member.node.value as t.StringLiteral;
  const isAsWritten = Object.entries(firstOptions).some((option) => option[0] === name && option[1] === value);
  return ownerOf(member) === "typewarden" && (isAsWritten || name === "deliberate");
}

/** The names of the options that a config gives to the plugin, but for the one that `init` writes. */
export function ownOptionsIn(file: string, text: string | undefined): string[] {
  if (!text?.includes("typewarden/") || file.endsWith(".toml")) return [];
  const entries = nodesOf(sourceOf(file, text).program, "StringLiteral").filter(({ node }) => ENTRY.test(node.value));
  return entries
    .flatMap((entry) => (importedAs(entry)?.referencePaths ?? [entry]).map((use) => optionsAt(use, entry)))
    .flatMap((options) => (options?.isObjectExpression() ? options.get("properties") : []))
    .flatMap((option) => (option.isObjectProperty() && nameOf(option.get("key"))) || [])
    .filter((name) => name !== "production");
}

/** `typewarden(options)`, `withGuards(config, options)` or `["typewarden/babel", options]`. */
function optionsAt(use: NodePath, entry: NodePath<t.StringLiteral>): NodePath | undefined {
  const call = callAround(use, entry);
  if (call.isCallExpression()) return call.get("arguments")[wrapsConfig(call, entry) ? 1 : 0];
  return call.key === 0 ? call.getNextSibling() : undefined;
}

/** From `typewarden` or "typewarden/webpack" up to `typewarden.withGuards(…)` or `require("typewarden/webpack")()`. */
function callAround(use: NodePath, entry: NodePath): NodePath {
  let call = use === entry && use.listKey === "arguments" ? (entry.parentPath ?? use) : use;
  while (call.parentPath && (call.key === "callee" || call.key === "object")) call = call.parentPath;
  return call;
}

function wrapsConfig(call: NodePath, entry: NodePath<t.StringLiteral>): boolean {
  return (
    call.isCallExpression() && (nameOf(call.get("callee")) === "withGuards" || entry.node.value.endsWith("/metro"))
  );
}

/** An import goes last, when nothing uses it. */
function removeEntry(source: Source, entry: NodePath<t.StringLiteral>): void {
  const binding = importedAs(entry);
  const [use = binding ? undefined : entry] = binding?.referencePaths ?? [];
  if (!use) return removeImport(source, entry.getStatementParent() ?? entry);
  const call = callAround(use, entry);
  const [config] = wrapsConfig(call, entry) ? (call.node as t.CallExpression).arguments : [];
  if (config) source.edits.overwrite(...spanOf(call.node), source.text.slice(...spanOf(config)));
  else remove(source, call);
}

/** Removes an item, together with whatever holds nothing else. */
function remove(source: Source, path: NodePath): void {
  const parent = path.parentPath;
  if (parent?.isExpressionStatement()) return removeLine(source, parent.node);
  if (parent?.isObjectProperty() || parent?.isArrowFunctionExpression()) return remove(source, parent);
  if (parent?.isCallExpression() && nameOf(parent.get("callee")) === "push" && parent.node.arguments.length === 1)
    return remove(source, parent);
  if (!parent?.isArrayExpression() && !parent?.isObjectExpression())
    throw new CannotEdit("it uses Typewarden in a way that init does not write");
  return holdsOnly(parent as NodePath<List>, path)
    ? remove(source, parent)
    : removeItem(source, parent.node, path.node);
}

function holdsOnly(list: NodePath<List>, item: NodePath): boolean {
  const others = itemsOf(list.node).filter((node) => node !== item.node);
  // `["typewarden/babel", options]`, and Turbopack's `{ condition, loaders }`.
  if (
    item.isStringLiteral() &&
    item.key === 0 &&
    others.length === 1 &&
    others[0]?.type === "ObjectExpression" &&
    (list.inList || ownerOf(item)?.includes("$"))
  )
    return true;
  if (item.isObjectProperty() && nameOf(item.get("key")) === "loaders") return true;
  // The hook for Next.js: `(config) => ({ ...config, plugins: [...config.plugins, typewarden()] })`.
  const hook = list.getFunctionParent();
  if (
    hook?.isArrowFunctionExpression() &&
    hook.get("body").isObjectExpression() &&
    hook.parentPath.isObjectProperty() &&
    nameOf(hook.parentPath.get("key")) === "webpack"
  )
    return others.every(({ type }) => type === "SpreadElement");
  return others.length === 0 && list.key === "value";
}

function removeItem({ text, edits }: Source, list: List, item: t.Node): void {
  const items = itemsOf(list);
  const [start, end] = spanOf(item);
  const commaAfter = (node: t.Node) => {
    const gap = /^(?:[\s)]|\/\/.*\r?\n|\/\*(?:(?!\*\/)[^])*\*\/)*,/.exec(text.slice(spanOf(node)[1]))?.[0];
    return gap ? spanOf(node)[1] + gap.length : undefined;
  };
  const [comma, previous] = [commaAfter(item), items[items.indexOf(item) - 1]];
  const spaceBefore = text.slice(0, start).trimEnd().length;
  const separator = previous && commaAfter(previous);
  if (separator && !(comma && startsLine(text, item))) edits.remove(separator - 1, separator).remove(spaceBefore, end);
  else if (previous || (items.length > 1 && startsLine(text, item))) edits.remove(spaceBefore, comma ?? end);
  else {
    const next = text.length - text.slice(comma ?? end).trimStart().length;
    edits.remove(items.length === 1 && spaceBefore === spanOf(list)[0] + 1 ? spaceBefore : start, next);
  }
}

function removeLine({ text, edits }: Source, node: t.Node): void {
  const [start, end] = spanOf(node);
  edits.remove(text.slice(0, start).trimEnd().length, end);
}

/** A first import brought a blank line with it. */
function removeImport(source: Source, statement: NodePath): void {
  if (statement.key !== 0 && isImport(statement.getPrevSibling())) return removeLine(source, statement.node);
  const [start, end] = spanOf(statement.node);
  source.edits.remove(start, end + (/^(\r?\n){0,2}/.exec(source.text.slice(end))?.[0].length ?? 0));
}
