import { armsOf, isAmong, itemAt, type Primitive, type Shape, type ShapeId, type Site } from "@typewarden/shape";
import type { Checker } from "../checker.js";
import { declarationsBehind } from "../flow/declarations.js";
import { allCallsOf } from "../flow/private-calls.js";
import { isConstant, untouchedUntil } from "../flow/unchanged.js";
import type { Finding } from "../places/place.js";
import { assignmentTo } from "../syntax/assignment.js";
import { hasOperator, isInOptionalChain, storingOperators, withoutTypes, withWrappers } from "../syntax/expressions.js";
import { isAsync, isImplementation, parametersOf } from "../syntax/functions.js";
import { bindingKinds, isKind, type Node } from "../syntax/node.js";
import { rootOf } from "../syntax/patterns.js";
import { fileOf, startOf } from "../syntax/syntax.js";
import { spanOf, textOf } from "../syntax/text.js";
import { ancestorsOf, contains, isAmbient, scopeOf, spellingOf } from "../syntax/tree.js";
import { isEvident, primitiveIn, type Evidence } from "./evident.js";

/** A site, with the finding that it was made from. */
export interface Described {
  site: Site;
  finding: Finding;
}

/**
 * Marks the sites whose guards could find nothing, and leaves such values out of a function's result. Two types have the
 * same shape here only once the shapes have been merged.
 */
export function dropRepeats(described: Described[], shapes: Shape[], checker: Checker): Site[] {
  const guards = guardsAmong(described, checker);
  return described.map(({ site, finding }, order): Site => {
    const { place } = site;
    const evidence: Evidence = {
      shapes,
      checkedAs: (expression) => {
        // The guards around an argument run before that of its parameter, wherever the call stands.
        const earlier = guardOf(withoutTypes(expression), place.at === "parameter" ? Infinity : order, guards, shapes);
        const seesAsMuch =
          earlier &&
          (isImmutable(shapes, earlier.shape) ||
            ((earlier.whole || !site.whole) && (earlier.outside || !site.outside)));
        return seesAsMuch ? earlier.shape : undefined;
      },
      classOf: ({ expression }) => {
        const declarations = expression.is === "Identifier" ? declarationsBehind(checker, expression) : [];
        // A variable may hold any constructor, whatever it is called.
        return declarations.some((it) => !isKind(it, ["ClassDeclaration", "InterfaceDeclaration"]) && !isAmbient(it))
          ? undefined
          : spellingOf(expression);
      },
    };
    const isSure = (value: Node | undefined) => value !== undefined && isEvident(evidence, value, site.shape);
    if (place.at === "expression") return isSure(checkedBy(finding)) ? { ...site, redundant: true } : site;
    if (place.at === "parameter")
      return allArgumentsFor(finding, guards)?.every(isSure) ? { ...site, redundant: true } : site;
    if (place.at === "assignment")
      return isSureWrite(finding.node, site.shape, evidence) ? { ...site, redundant: true } : site;
    if (place.at !== "yield" && (place.at !== "result" || place.overloaded)) return site;
    const sure = finding.values.filter(isSure).map(spanOf);
    return sure.length > 0 ? { ...site, place: { ...place, excused: [...(place.excused ?? []), ...sure] } } : site;
  });
}

/** The expression that a guard goes round. */
function checkedBy({ values: [value], node }: Finding): Node {
  return withoutTypes(value?.is === "SpreadElement" ? value.expression : (value ?? node));
}

/**
 * What a parameter is given in each call, if its function is only called from others that check a parameter. A call may
 * give it nothing. The first function of such a chain keeps its guards, which tell `check` that guarded code has run.
 */
function allArgumentsFor({ node, owner }: Finding, { checkingOnEntry }: Guards): (Node | undefined)[] | undefined {
  const { parent: parameter } = node;
  if (parameter.is !== "Parameter" || parameter.name.is !== "Identifier" || !isImplementation(owner)) return undefined;
  const position = parametersOf(owner).indexOf(parameter);
  const calls = position < 0 || parameter.initializer || parameter.dotDotDotToken ? undefined : allCallsOf(owner);
  if (!calls?.length || !calls.every((call) => ancestorsOf(call).some((it) => checkingOnEntry.has(it))))
    return undefined;
  return calls.map((call) =>
    call.arguments.some(({ is }) => is === "SpreadElement") ? undefined : call.arguments[position],
  );
}

/** Arithmetic on a number gives a number or throws, and anything added to a string gives a string. */
function isSureWrite(target: Node, shape: ShapeId, evidence: Evidence): boolean {
  const { shapes } = evidence;
  const { parent: write } = withWrappers(target);
  const accepts = (type: Primitive) =>
    armsOf(shapes, shape).some((arm) => shapes[arm]?.kind === "primitive" && shapes[arm].type === type);
  if (isKind(write, ["PrefixUnaryExpression", "PostfixUnaryExpression"])) return accepts("number") || accepts("bigint");
  // `[x = 1] = list` only looks like an assignment of 1.
  if (write.is !== "BinaryExpression" || assignmentTo(write)) return false;
  if (hasOperator(write, storingOperators)) return isEvident(evidence, write.right, shape);
  if (!hasOperator(write, ["PlusEqualsToken"])) return accepts("number");
  return (
    (accepts("number") && primitiveIn(evidence, write.right) === "number") ||
    (shapes[shape]?.kind === "primitive" && accepts("string"))
  );
}

interface Guards {
  checker: Checker;
  /** By the expression that they go round, with their place in the order in which guards run. */
  ofExpressions: Map<Node, { site: Site; order: number }[]>;
  /** By the parameter or variable that they give its value, or by the function whose every result they see. */
  ofDeclarations: Map<Node, Site>;
  /** The functions that have a site at a parameter. */
  checkingOnEntry: Set<Node | undefined>;
}

function guardsAmong(described: Described[], checker: Checker): Guards {
  const guards: Guards = { checker, ofExpressions: new Map(), ofDeclarations: new Map(), checkingOnEntry: new Set() };
  described.forEach(({ site, finding }, order) => {
    const { place } = site;
    const { node, owner, role } = finding;
    const isValidated = place.at === "call" && (place.callee === "assert" || place.callee === "parse");
    // A guard that leaves a fault to another must not be the reason to drop that one.
    if (isValidated || (place.at === "expression" && !place.beyondBound)) {
      const value = checkedBy(finding);
      guards.ofExpressions.set(value, [
        ...(guards.ofExpressions.get(value) ?? []),
        { site, order: isValidated ? -1 : order },
      ]);
    }
    if (place.at === "parameter") guards.checkingOnEntry.add(owner);
    const isNamed =
      (place.at === "parameter" && place.source === spellingOf(node)) ||
      (place.at === "expression" && role === "stored");
    if (isNamed && isKind(node.parent, bindingKinds)) guards.ofDeclarations.set(node.parent, site);
    const isPlain = isImplementation(owner) && !isAsync(owner) && !owner.asteriskToken;
    if (place.at === "result" && isPlain && !place.excused && !place.overloaded) guards.ofDeclarations.set(owner, site);
  });
  return guards;
}

/** The site whose guard has seen the value of an expression, if the value cannot have changed since. */
function guardOf(
  node: Node,
  order: number,
  { checker, ofExpressions, ofDeclarations }: Guards,
  shapes: Shape[],
): Site | undefined {
  const around = ofExpressions.get(node)?.findLast((guard) => guard.order < order);
  if (around) return around.site;
  const name = node.is === "CallExpression" && !node.questionDotToken ? node.expression : node;
  const isPrivate =
    name !== node &&
    name.is === "PropertyAccessExpression" &&
    name.name.is === "PrivateIdentifier" &&
    !isInOptionalChain(name);
  const [declaration, ...others] = name.is === "Identifier" || isPrivate ? declarationsBehind(checker, name) : [];
  if (!declaration || others.length > 0 || fileOf(declaration) !== fileOf(node)) return undefined;
  if (name !== node) {
    // A method or a field may be replaced, by a subclass or a test.
    const fn = declaration.is === "VariableDeclaration" ? declaration.initializer : declaration;
    const site = isImplementation(fn) ? ofDeclarations.get(fn) : undefined;
    return site && isConstant(checker, declaration) ? site : undefined;
  }
  const site = isImplementation(declaration) ? undefined : ofDeclarations.get(declaration);
  const scope = scopeOf(declaration);
  if (!site || node.pos < declaration.end || !isConstant(checker, declaration)) return undefined;
  const isParameter = rootOf(declaration).is === "Parameter" && isImplementation(scope) && contains(scope.body, node);
  // A `var` may be read before its declaration has run.
  if (!isParameter)
    return isImmutable(shapes, site.shape) && textOf(declaration.parent).startsWith("const") ? site : undefined;
  return isImmutable(shapes, site.shape) || startOf(node) < untouchedUntil(scope.body) ? site : undefined;
}

/** Whether a value that has passed for a shape will always pass, whatever is done to it. */
function isImmutable(shapes: readonly Shape[], id: ShapeId): boolean {
  return armsOf(shapes, id).every((arm) => {
    const shape = itemAt(shapes, arm);
    if (shape.kind === "builtin") return shape.contents.length === 0;
    return isAmong(shape.kind, "primitive", "literal", "bigint", "flags", "template", "function");
  });
}
