/**
 * React Compiler assumes that a call may change its arguments, and that it reads any ref among them. Either would alter
 * what it memoises, or make it skip the function. It reads a write to a property of a new object as harmless.
 */
import type * as t from "@babel/types";
import { assign, identifier, isFunction, member, someNode, withoutTypes, type VisitorKeys } from "../ast.js";
import { callHelper } from "../generate/output.js";
import type { Unit } from "./unit.js";

/** Whether React Compiler may take a function for a component or a hook, whatever its name is. */
export function mayBeMemoised(fn: t.Function, keys: VisitorKeys): boolean {
  if (fn.type === "ClassMethod" || fn.type === "ClassPrivateMethod") return false;
  if (fn.body.type === "BlockStatement" && fn.body.directives.some(({ value }) => value.value.startsWith("use memo")))
    return true;
  return someNode(fn.body, keys, (node) =>
    isFunction(node) ? "skip" : node.type.startsWith("JSX") || /^use[A-Z\d]/.test(calleeNameOf(node)),
  );
}

/** `checkUser(user, 3)` → `sink(checkUser, 3).value = user` */
export function asWrite(unit: Unit, guard: t.CallExpression): t.Expression {
  const [value, ...rest] = guard.arguments as [t.Expression, ...t.Expression[]];
  const sink = callHelper(unit.output, "sink", guard.callee as t.Expression, ...rest);
  return { ...assign(member(sink, identifier("value"), false), value), loc: guard.loc ?? null };
}

/** What the compiler knows of the refs in one component or hook. */
export interface Refs {
  /** Whether a value is a ref or a function that uses one, or a literal that holds either. It may not be an argument. */
  isReached(value: t.Node): boolean;
  /** Whether a value is such a literal, which may not be written to a property either. */
  isHeld(value: t.Node): boolean;
}

export function refsOf({ keys, wrappers }: Unit, fn: t.Function): Refs {
  const refs = new Set<string>();
  const initialisers = new Map<string, t.Node>();
  const bare = (value: t.Node): t.Node => {
    const node = withoutTypes(value);
    const isPassedOn = wrappers.has(node) || /^use(Callback|Memo)$/.test(calleeNameOf(node));
    const [first] = isPassedOn ? (node as t.CallExpression).arguments : [];
    return first ? bare(first) : node;
  };
  const addRef = (node: t.Node) => node.type === "Identifier" && refs.add(node.name);
  someNode(fn.body, keys, (node) => {
    if (node.type === "VariableDeclarator" && node.init && node.id.type === "Identifier") {
      initialisers.set(node.id.name, bare(node.init));
      if (calleeNameOf(bare(node.init)) === "useRef") addRef(node.id);
    } else if (node.type.endsWith("MemberExpression") && nameOf(node) === "current") {
      addRef(bare((node as t.MemberExpression).object));
    } else if (node.type === "JSXAttribute" && node.name.name === "ref" && node.value && "expression" in node.value) {
      addRef(bare(node.value.expression));
    }
    return false;
  });

  const sourceOf = (value: t.Node): t.Node => {
    const node = bare(value);
    return (node.type === "Identifier" && initialisers.get(node.name)) || node;
  };
  const isLiteral = (node: t.Node) => node.type === "ObjectExpression" || node.type === "ArrayExpression";
  const reaches = (value: t.Node, seen: Set<string>): boolean => {
    const node = bare(value);
    if (isLiteral(node) || isFunction(node))
      return someNode(node, keys, (part) => part.type === "Identifier" && reaches(part, seen));
    if (node.type !== "Identifier" || seen.has(node.name)) return false;
    return refs.has(node.name) || reaches(sourceOf(node), seen.add(node.name));
  };
  const isReached = (value: t.Node) => refs.size > 0 && reaches(value, new Set());
  return { isReached, isHeld: (value) => isLiteral(sourceOf(sourceOf(value))) && isReached(value) };
}

function calleeNameOf(node: t.Node): string {
  return node.type === "CallExpression" ? nameOf(node.callee) : "";
}

/** The name of a variable, or the last name of `a.b`. */
function nameOf(node: t.Node): string {
  return node.type === "Identifier" ? node.name : "property" in node ? nameOf(node.property) : "";
}
