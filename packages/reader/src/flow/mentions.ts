// Where a file mentions a variable, a field or a function, and what it writes there.
import type { Checker } from "../checker.js";
import { fillers, isCallTo, isCopying } from "../knowledge/language.js";
import { perChecker, perNode } from "../memoize.js";
import { assignmentTo } from "../syntax/assignment.js";
import {
  accessOn,
  calledNameOf,
  hasOperator,
  keyOf,
  partsOf,
  receiverOf,
  storingOperators,
  withoutTypes,
  withWrappers,
} from "../syntax/expressions.js";
import { passingOf } from "../syntax/functions.js";
import {
  accessKinds,
  bindingKinds,
  callKinds,
  isKind,
  literalKinds,
  signatureKinds,
  type Access,
  type Call,
  type Node,
  type SourceFile,
} from "../syntax/node.js";
import { fileOf } from "../syntax/syntax.js";
import { firstWhere, textOf } from "../syntax/text.js";
import {
  codeOf,
  contains,
  enclosing,
  initializerOf,
  isAmbient,
  nameOf,
  nameTextOf,
  scopeOf,
  spellingOf,
} from "../syntax/tree.js";
import { declarationsBehind } from "./declarations.js";
import { isInGenericCode } from "./generics.js";

/** Stands for an element of a collection, or for a key that is computed. */
export const anyKey = "*";

/** The names in a file's code by their text, members' names and `this` among them, in the order of the text. */
const namesIn = perNode((file: SourceFile) => {
  const found = new Map<string, Node[]>();
  for (const node of codeOf(file)) {
    const text = node.is === "ThisKeyword" ? "this" : isKind(node, ["Identifier", "PrivateIdentifier"]) && node.text;
    if (text && !found.get(text)?.push(node)) found.set(text, [node]);
  }
  return found;
});

/** The names in a file, or in a part of it, that are spelled so. */
export function namesakesIn(scope: Node, text: string): readonly Node[] {
  const all = namesIn(fileOf(scope)).get(text) ?? [];
  if (scope.is === "SourceFile") return all;
  return all.slice(
    firstWhere(all, ({ end }) => end > scope.pos),
    firstWhere(all, ({ end }) => end > scope.end),
  );
}

export function mentionsAny(file: SourceFile, names: readonly string[]): boolean {
  return names.some((name) => namesIn(file).has(name));
}

/** Whether an identifier stands for a variable's value, and is no label or name of something else. */
export function isVariableName(name: Node): boolean {
  const { parent } = name;
  if (parent.is === "ShorthandPropertyAssignment") return true;
  return nameOf(parent) !== name && !(parent.is === "BindingElement" && parent.propertyName === name);
}

/** `a.b.c` and what leads up to it, given `a`, each with its keys from there. */
export function accessesFrom(start: Node): { node: Node; path: string[] }[] {
  const chain = [{ node: start, path: [] as string[] }];
  for (const { node, path } of chain) {
    const access = accessOn(node);
    if (access) chain.push({ node: access, path: [...path, keyOf(access) ?? anyKey] });
  }
  return chain;
}

/** The expressions in a scope that are spelled like a variable or a chain of members. */
export function spelledLike(target: Node, scope: Node): Node[] {
  const inner = withoutTypes(target);
  if (!isKind(inner, accessKinds)) {
    const text = inner.is === "ThisKeyword" ? "this" : spellingOf(inner);
    return text === undefined ? [] : namesakesIn(scope, text).filter(isVariableName);
  }
  const keyTextOf = (access: Access) =>
    access.is === "ElementAccessExpression" && !keyOf(access) ? textOf(access.argumentExpression) : keyOf(access);
  return spelledLike(inner.expression, scope)
    .flatMap((object) => accessOn(object) ?? [])
    .filter((access) => keyTextOf(access) === keyTextOf(inner));
}

/** The expressions that may refer to a declaration, by their name and their place. */
function candidatesFor(declaration: Node): Node[] {
  const name = nameTextOf(declaration);
  const isField = declaration.is === "Parameter" && (declaration.modifiers?.length ?? 0) > 0;
  const scope = isField || !isKind(declaration, bindingKinds) ? fileOf(declaration) : scopeOf(declaration);
  return (name === undefined ? [] : namesakesIn(scope, name)).flatMap((node) =>
    isVariableName(node) ? node : node.parent.is === "PropertyAccessExpression" ? node.parent : [],
  );
}

/** A value, or its member at `from`, is put into a variable or field, or into its member at `into`. */
export interface Write {
  value: Node;
  from: string[];
  into: string[];
}

/** All that a declaration's file assigns to it, or puts into what it holds. */
export const writesTo = perChecker((checker, declaration: Node): readonly Write[] => [
  ...candidatesFor(declaration).flatMap((mention) => {
    const writes = accessesFrom(mention).flatMap(({ node, path }) => writesAt(node, path));
    return writes.length > 0 && declarationsBehind(checker, mention).includes(declaration) ? writes : [];
  }),
  ...[...promisesInto(checker, declaration), ...valuesSetInto(checker, declaration)].map((value) => ({
    value,
    from: [],
    into: [],
  })),
]);

/** After `const [user, setUser] = useState()`, `promise.then(setUser)` puts the promise's value into `user`. */
export function promisesInto(checker: Checker, declaration: Node): Node[] {
  return settersOf(checker, declaration).flatMap((setter) => {
    const { call, index } = passingOf(setter) ?? {};
    return (call && index === 0 && isCallTo(call, ["then"]) && receiverOf(call)) || [];
  });
}

/** So does `setUser(value)`. Outside generic code, that is checked as the argument that it is. */
function valuesSetInto(checker: Checker, declaration: Node): Node[] {
  return settersOf(checker, declaration).flatMap((setter) => {
    const { parent: call } = setter;
    return (
      (call.is === "CallExpression" && call.expression === setter && isInGenericCode(call) && call.arguments[0]) || []
    );
  });
}

/** The mentions of the second name in a pattern, given the first. */
function settersOf(checker: Checker, declaration: Node): Node[] {
  const { parent } = declaration;
  const setter = parent.is === "ArrayBindingPattern" && parent.elements[0] === declaration && parent.elements[1];
  return setter ? candidatesFor(setter).filter((it) => declarationsBehind(checker, it).includes(setter)) : [];
}

function writesAt(target: Node, into: string[]): Write[] {
  const outer = withWrappers(target);
  const { parent } = outer;
  const write = (value: Node, path: string[]): Write =>
    value.is === "SpreadElement"
      ? { value: value.expression, from: [anyKey], into: path }
      : { value, from: [], into: path };
  if (isCallTo(parent, fillers) && parent.expression === outer) {
    const values = [...parent.arguments].slice(calledNameOf(parent) === "set" ? -1 : 0);
    return values.map((value) => write(value, [...into.slice(0, -1), anyKey]));
  }
  if (isCopying(parent) && parent.arguments[0] === outer)
    return [...parent.arguments].slice(1).map((value) => write(value, into));
  const assignment = assignmentTo(outer);
  if (assignment?.is === "ForOfStatement") return [{ value: assignment.expression, from: [anyKey], into }];
  if (assignment?.is !== "BinaryExpression" || !hasOperator(assignment, storingOperators)) return [];
  return [{ value: assignment.right, from: keysTo(outer, assignment.left), into }];
}

/** The keys that lead from an assignment's pattern to one of its targets. */
function keysTo(target: Node, pattern: Node): string[] {
  const part = isKind(pattern, literalKinds) && partsOf(pattern).find(({ node }) => contains(node, target));
  if (!part) return [];
  return [...(part.isSpread ? [] : [part.key ?? anyKey]), ...keysTo(target, part.value)];
}

/** A call of a function, or with `index`, a call that is given the function as that argument. */
export interface Calling {
  call: Call;
  index?: number;
}

/** Where a function's own file calls it or hands it on. */
export const callingsOf = perChecker((checker, fn: Node): readonly Calling[] => {
  const callingAt = (node: Node): Calling[] => {
    const { parent } = withWrappers(node);
    const passing = passingOf(node);
    return passing ? [passing] : isKind(parent, callKinds) ? [{ call: parent }] : [];
  };
  const { parent } = withWrappers(fn);
  const holder = fn.is === "Constructor" ? fn.parent : initializerOf(parent) === withWrappers(fn) ? parent : fn;
  const named = candidatesFor(holder).filter(
    (node) => callingAt(node).length > 0 && declarationsBehind(checker, node).includes(holder),
  );
  return [fn, ...named].flatMap(callingAt);
});

/** Whether the code around a name has a parameter or variable that is spelled like it, so that it is no import or global. */
export function isLocalName(name: Node<"Identifier">): boolean {
  return (
    localScopesIn(fileOf(name))
      .get(name.text)
      ?.some(({ pos, end }) => pos <= name.pos && name.end <= end) ?? false
  );
}

const localScopesIn = perNode((file: SourceFile) => {
  const scopes = new Map<string, Node[]>();
  for (const node of codeOf(file)) {
    const name = isKind(node, bindingKinds) ? nameTextOf(node) : undefined;
    if (name === undefined || (node.is === "VariableDeclaration" && !node.initializer && isAmbient(node))) continue;
    const scope = enclosing(node, ["Block", "SourceFile", ...signatureKinds]) ?? file;
    if (!scopes.get(name)?.push(scope)) scopes.set(name, [scope]);
  }
  return scopes;
});
