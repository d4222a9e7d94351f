import type { NodePath } from "@babel/core";
import type * as t from "@babel/types";
import { present } from "@typewarden/shape";
import { isFunction, replaceChildren, someNode, spanOf, withoutPositions, type VisitorKeys } from "../ast.js";
import { load } from "../load.js";
import type { ContractTag } from "./tags.js";

export interface Condition {
  text: string;
  expression: t.Expression;
}

/** Globals of a browser, which the build cannot look up in its own global object. */
const browserGlobals =
  /^(window|document|self|location|navigator|history|(local|session)Storage|Node|Element|(HTML|SVG)\w*Element|File(List)?|\w+Event)$/;

/** The condition that a tag states, or what is wrong with it. Prose may follow an expression on later lines. */
export function parseCondition(tag: ContractTag, path: NodePath, keys: VisitorKeys): Condition | string {
  for (let count = tag.lines.length; count > 0; count--) {
    const whole = tag.lines.slice(0, count).join("\n").trim();
    // JSDoc sets a description off with a dash.
    const text = [whole, ...whole.split(" - ", 1)].find(tryParse) ?? whole;
    const expression = tryParse(text);
    if (!expression) continue;
    // The rest continues the expression, so checking only its start could be stricter than what was meant.
    if (/^(\|\||&&|\?|\.\w)/.test(tag.lines[count] ?? "")) break;
    return objectionTo(expression, tag, path, keys) ?? { text, expression };
  }
  return tag.lines.join("") ? "it is not an expression" : "it is empty";
}

function tryParse(text: string): t.Expression | undefined {
  const options = { errorRecovery: true, allowSuperOutsideMethod: true, attachComment: false, strictMode: true };
  try {
    const parsed = load.parser().parseExpression(text, { ...options, plugins: ["typescript"] });
    return parsed.errors?.every(({ reasonCode }) => reasonCode === "InvalidPrivateFieldResolution") === false
      ? undefined
      : parsed;
  } catch {
    return undefined;
  }
}

function objectionTo(
  expression: t.Expression,
  tag: ContractTag,
  path: NodePath,
  keys: VisitorKeys,
): string | undefined {
  const has = (test: (node: t.Node) => boolean) => someNode(expression, keys, test);
  if (has(({ type }) => /^(Assignment|Update|Await|Yield)Expression$/.test(type))) return "it assigns or waits";
  if (has(({ type }) => type.startsWith("TS"))) return "it has TypeScript syntax";
  const isBeforeSuper =
    tag.name === "pre" && path.isClassMethod({ kind: "constructor" }) && (path.parentPath.parent as t.Class).superClass;
  if (isBeforeSuper && has(({ type }) => type === "ThisExpression"))
    return "`this` does not exist before super() is called";
  const given = tag.name === "post" ? ["result", "old"] : [];
  const unknown = freeNamesOf(expression, keys).find((name) => !given.includes(name) && !isInScope(name, path));
  return (
    unknown &&
    `${unknown} is ${path.scope.hasOwnBinding(unknown) ? "a local variable of the function" : "not in scope"}`
  );
}

function freeNamesOf(root: t.Node, keys: VisitorKeys): string[] {
  const names: string[] = [];
  const visit = (node: t.Node, bound: string[]) => {
    if (node.type === "PrivateName") names.push(`#${node.id.name}`);
    else if (node.type === "Identifier" && !bound.includes(node.name)) names.push(node.name);
    const own = isFunction(node) ? node.params.flatMap((parameter) => freeNamesOf(parameter, keys)) : [];
    const isName = (key: string) =>
      (key === "property" || key === "key" || key === "id") && !(node as t.MemberExpression).computed;
    replaceChildren(node, keys, (child, key) => {
      if (!isName(key) || child.type === "PrivateName") visit(child, [...bound, ...own]);
      return child;
    });
  };
  visit(root, []);
  return names;
}

function isInScope(name: string, path: NodePath): boolean {
  if (name.startsWith("#")) {
    const declares = (member: t.Node) =>
      "key" in member && member.key.type === "PrivateName" && `#${member.key.id.name}` === name;
    return path.find((at) => at.isClass() && at.node.body.body.some(declares)) !== null;
  }
  const binding = path.scope.getBinding(name);
  if (binding) {
    const isTypeOnly = [binding.path.node, binding.path.parent].some(
      (node) => (node as t.ImportDeclaration).importKind === "type",
    );
    const isLocal =
      path.isFunction() && binding.scope === path.scope && binding.kind !== "param" && binding.kind !== "local";
    return !isTypeOnly && !isLocal && !/^TS(Interface|TypeAlias)/.test(binding.path.type);
  }
  const isParameterProperty = (node: t.Node) =>
    node.type === "TSParameterProperty" &&
    ((node.parameter.type === "Identifier" ? node.parameter : node.parameter.left) as t.Identifier).name === name;
  if (path.isFunction() && (name === "arguments" || path.node.params.some(isParameterProperty))) return true;
  return name in globalThis || browserGlobals.test(name) || isDeclaredByTypeScript(name, path);
}

/** Babel's scopes do not know of enums and namespaces. */
function isDeclaredByTypeScript(name: string, path: NodePath): boolean {
  return (path.scope.getProgramParent().block as t.Program).body.some((node) => {
    const declaration = node.type === "ExportNamedDeclaration" ? node.declaration : node;
    const isValue = declaration && /^TS(Enum|Module|ImportEquals)Declaration$/.test(declaration.type);
    return isValue && (declaration as t.TSEnumDeclaration).id.name === name;
  });
}

/** The parts of a condition whose values a message shows, each with its text: names, member chains and `old()`. */
export function termsOf({ text, expression }: Condition, keys: VisitorKeys): [text: string, term: t.Expression][] {
  const terms = new Map<string, t.Expression>();
  const isChain = (node: t.Node): boolean => {
    if (node.type === "MemberExpression" || node.type === "OptionalMemberExpression") return isChain(node.object);
    if (node.type === "CallExpression")
      return (node.callee as t.Identifier).name === "old" || (node.arguments.length === 0 && isChain(node.callee));
    return (
      node.type === "ThisExpression" ||
      (node.type === "Identifier" && !/^(undefined|NaN|Infinity|[A-Z][a-z]\w*|JSON)$/.test(node.name))
    );
  };
  const visit = (node: t.Node): t.Node => {
    if (isChain(node)) terms.set(text.slice(...spanOf(node)), node as t.Expression);
    else if (node.type === "CallExpression")
      [(node.callee as t.MemberExpression).object ?? [], node.arguments].flat().forEach(visit);
    else if (node.type === "MemberExpression") visit(node.object);
    else if (!isFunction(node) && node.type !== "ObjectExpression" && node.type !== "PrivateName")
      replaceChildren(node, keys, visit);
    return node;
  };
  visit(expression);
  return [...terms].map(([source]) => [source, withoutPositions(present(tryParse(source)), keys)]);
}
