import type { NodePath, types as t } from "@babel/core";
import { CannotEdit } from "../../errors.js";
import { endOf, nodesOf, startOf, type Source } from "./source.js";

export type ObjectPath = NodePath<t.ObjectExpression>;

/** The expressions that may give a value: through constants, conditions and what only the compiler sees. */
export function valuesOf(path: NodePath): NodePath[] {
  const through = (...keys: string[]) => keys.flatMap((key) => valuesOf(path.get(key) as NodePath));
  if (path.isTSAsExpression() || path.isTSSatisfiesExpression()) return through("expression");
  if (path.isAwaitExpression()) return through("argument");
  if (path.isConditionalExpression()) return through("consequent", "alternate");
  if (path.isLogicalExpression({ operator: "&&" })) return through("right");
  if (path.isCallExpression() && nameOf(path.get("callee")) === "filter") return through("callee.object");
  const binding = path.isIdentifier() ? path.scope.getBinding(path.node.name) : undefined;
  if (!binding?.constant) return [path];
  if (binding.path.isFunctionDeclaration()) return [binding.path];
  const { node } = binding.path;
  const isEarlier = node.type === "VariableDeclarator" && node.init && endOf(node) <= startOf(path.node);
  return isEarlier && node.id === binding.identifier ? valuesOf(binding.path.get("init") as NodePath) : [path];
}

/** The literals that a config file exports as its settings, or returns from the function that it exports. */
export function exportedConfigs(source: Source): ObjectPath[] {
  return configsIn(exportsOf(source));
}

export function exportsOf({ program }: Source): NodePath[] {
  const exported = [
    ...nodesOf(program, "ExportDefaultDeclaration").map((path) => path.get("declaration")),
    ...nodesOf(program, "TSExportAssignment").map((path) => path.get("expression")),
    ...nodesOf(program, "AssignmentExpression")
      .filter((path) => path.get("left").matchesPattern("module.exports"))
      .map((path) => path.get("right")),
  ];
  if (exported.length === 0) throw new CannotEdit("it has no default export");
  return exported;
}

export function configsIn(paths: NodePath[]): ObjectPath[] {
  const configs = paths.flatMap(valuesOf).flatMap((path): ObjectPath[] => {
    if (path.isObjectExpression()) return [path];
    if (path.isArrayExpression()) return configsIn(path.get("elements") as NodePath[]);
    if (path.isFunction()) return configsIn(resultsOf(path));
    const wrapped = path.isCallExpression() && wrappedBy(path);
    if (!wrapped) throw new CannotEdit("its settings are not written out as an object");
    return configsIn([wrapped]);
  });
  return [...new Set(configs)];
}

/** The member as written. It is certainly the one that counts, or certainly absent. */
export function memberOf(object: ObjectPath, key: string): NodePath | undefined {
  const member = object.get("properties").findLast((property) => maySet(property, key));
  if (member?.isSpreadElement()) throw new CannotEdit(`a spread may set "${key}"`);
  return member?.isObjectProperty() ? member.get("value") : member;
}

/** What a literal says of a member, whatever a spread may add. */
export function writtenValuesOf(object: NodePath, key: string): NodePath[] {
  const properties = object.isObjectExpression() ? object.get("properties") : [];
  return properties.flatMap((it) => (it.isObjectProperty() && maySet(it, key) ? valuesOf(it.get("value")) : []));
}

/** The name of a variable, or the last name of `a.b`. */
export function nameOf(path: NodePath): string | undefined {
  if (path.isMemberExpression()) return nameOf(path.get("property"));
  return path.isIdentifier() ? path.node.name : path.isStringLiteral() ? path.node.value : undefined;
}

export function isMerge(path: NodePath): boolean {
  return path.isCallExpression() && /^(webpackM|m)erge/.test(nameOf(path.get("callee")) ?? "");
}

function maySet(property: NodePath, key: string): boolean {
  if (!property.isSpreadElement()) return nameOf(property.get("key") as NodePath) === key;
  return valuesOf(property.get("argument")).some((spread) =>
    spread.isObjectExpression() ? spread.get("properties").some((inner) => maySet(inner, key)) : !spread.isLiteral(),
  );
}

function resultsOf(path: NodePath<t.Function>): NodePath[] {
  const body = path.get("body");
  if (!body.isBlockStatement()) return [body];
  const returns = nodesOf(body, "ReturnStatement").filter((it) => it.getFunctionParent() === path);
  return returns.map((it) => it.get("argument") as NodePath);
}

/** `merge(base, own)`, `plugins.reduce(apply, own)`, `defineConfig(own)`, `withX(options)(own)` and `x(ownConfig)` keep `own`. */
function wrappedBy(call: NodePath<t.CallExpression>): NodePath | undefined {
  const callee = call.get("callee");
  const name = nameOf(callee.isCallExpression() ? callee.get("callee") : callee) ?? "";
  const [first] = call.get("arguments");
  if (isMerge(call) || name === "reduce") return call.get("arguments").at(-1);
  return /^(define|with)[A-Z]/.test(name) || (first?.isIdentifier() && /config$/i.test(first.node.name))
    ? first
    : undefined;
}
