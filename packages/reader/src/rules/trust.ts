// Which places become sites, and which of those are entries. A value of the program's type is an entry unless the
// compiler has seen why it has that type.
import { armsOf, type Shape, type ShapeId } from "@typewarden/shape";
import type { Checker, Type } from "../checker.js";
import { groundOf, isCallOfPackage, type OriginKind } from "../flow/ground.js";
import { originOf, originOfContents, type Origin } from "../flow/origin.js";
import { provisionAt } from "../flow/outside.js";
import { isChecked } from "../flow/ownership.js";
import { dataOf, isExternalClass, isPending } from "../flow/types.js";
import { piecesOf } from "../flow/untyped.js";
import type { Context, Place, Role } from "../places/place.js";
import { castsOf, withoutTypes, withWrappers } from "../syntax/expressions.js";
import { isAsync } from "../syntax/functions.js";
import { callKinds, isKind, literalKinds, type Node } from "../syntax/node.js";
import { isJavaScript } from "../syntax/tree.js";

interface Rule {
  /** The origins that make an entry of the place. */
  entries: readonly OriginKind[];
  /** A written type asks for a guard, wherever the value comes from. */
  isWritten?: true;
  /** What must hold besides, for the place to be a site. */
  needs?: (place: Place, isOutside: boolean, context: Context) => boolean;
}

const onTrust = ["untyped", "chosen", "declared"] as const;
const always = ["made", "checked", "package", ...onTrust] as const;

const rules: Record<Role, Rule> = {
  signature: { isWritten: true, entries: [] },
  override: { isWritten: true, entries: [] },
  parameter: { isWritten: true, entries: onTrust },
  stored: { isWritten: true, entries: onTrust },
  exit: { isWritten: true, entries: onTrust },
  inferred: { entries: ["untyped"], needs: isBelieved },
  "expected-exit": { entries: ["untyped"], needs: isBelieved },
  copied: { entries: ["untyped"], needs: isBelieved },
  argument: { entries: always },
  passed: { entries: ["untyped"], needs: (_, isOutside, { options }) => isOutside && !options.exhaustive },
  cast: { entries: always },
  assertion: { entries: always, needs: isAssertionChecked },
  arrival: { entries: ["chosen", "declared"] },
  settled: { entries: ["chosen", "declared"] },
};

export interface Verdict {
  isEntry: boolean;
  isOutside: boolean;
  isWhole: boolean;
  /** The origins that made an entry of it. */
  origins: Origin[];
}

/** Nothing, if the place is to be no site. */
export function judge(place: Place, context: Context): Verdict | undefined {
  const { checker } = context;
  const { entries, isWritten, needs } = rules[place.role];
  const origins = place.values
    .map((value) => originAt(checker, place, value))
    .filter(({ kind }) => entries.includes(kind));
  if (origins.length === 0 && !isWritten) return undefined;
  const isOutside = origins.some((origin) => isOutsideData(checker, origin, place));
  if (needs?.(place, isOutside, context) === false) return undefined;
  // What a promise gives has cost more to arrive than it costs to check. So has what the program chose a type for.
  const isWhole =
    isOutside ||
    (place.role === "settled" && place.kind === "await") ||
    (place.role === "arrival" && isDueWhole(checker, place));
  return { isEntry: origins.length > 0 || place.kind === "read", isOutside, isWhole, origins };
}

/** The result of an async function is what a promise that it returns will give. */
function originAt(checker: Checker, { role, owner }: Place, value: Node): Origin {
  const isSettled =
    role === "exit" &&
    owner !== undefined &&
    isAsync(owner) &&
    piecesOf(value).length > 0 &&
    isPending(checker, checker.coarseTypeAt(value));
  return isSettled ? originOfContents(checker, value) : originOf(checker, value);
}

export function isOutsideData(
  checker: Checker,
  { outside }: Origin,
  { type, kind }: Pick<Place, "type" | "kind">,
): boolean {
  if (outside === "certain") return true;
  const data = (outside || kind === "await") && type && dataOf(checker, type);
  return Boolean(data) && (outside !== "possible" || data !== "nested" || kind === "await");
}

/** A method's result or a listener's argument may be all of the program's state, unless it is a list. */
function isDueWhole(checker: Checker, { type, kind, values }: Place): boolean {
  const data = type && dataOf(checker, type);
  return (
    data === "list" ||
    (data !== undefined && (kind === "cast" || !values.some((value) => isKind(value, [...callKinds, "Parameter"]))))
  );
}

/** In JavaScript an inferred type is a guess. It is held only against outside data, and only if the compiler checks the file. */
function isBelieved({ node, chooser, role }: Place, isOutside: boolean, { checker }: Context): boolean {
  return (
    !isJavaScript(node) || chooser !== undefined || role === "expected-exit" || (isOutside && isChecked(checker, node))
  );
}

/**
 * An assertion on a value that has a type is checked if the program did not make the value, as with `process.env.URL!`.
 * A refinement is assignable from its plain type, so a cast to one is always a claim that the compiler has not checked.
 */
function isAssertionChecked(place: Place, _: boolean, { checker, options, tables }: Context): boolean {
  const [assertion = place.node] = place.values;
  const value = withoutTypes(assertion);
  const isCast = place.node !== assertion;
  if (isCast && place.lower && isRefined(tables.exempt.shapes, place.lower(tables.exempt))) return true;
  if (castsOf(withWrappers(assertion)).length > 1 || !place.type) return false;
  if (isKind(value, literalKinds))
    return isCast && piecesOf(value).some(({ node }) => originOf(checker, node).isEnvironment);
  if (piecesOf(value).length === 0 && value.is !== "PrefixUnaryExpression") return false;
  if (options.assertions === "all" || (isCast && isChosenByCast(checker, value))) return true;
  if (isCast && isPartOfReply(originOf(checker, value))) return true;
  const provisions = originOf(checker, value)
    .steps(isCast ? "derived" : "same")
    .map((step) => provisionAt(checker, step));
  // `event.target as HTMLElement` and `node.parent!` find a way through others' objects, and bring in no data.
  return provisions.includes("query") || (provisions.includes("value") && !isOthersObject(checker, place.type));
}

/** A column of a row, or a member of a reply, whoever has declared its type. */
function isPartOfReply(origin: Origin): boolean {
  const isAwaited = origin.steps("same").some(({ node, path }) => node.is === "AwaitExpression" && path.length > 0);
  return isAwaited && origin.outside === "certain";
}

/** In `load() as User` the cast is the type argument. JavaScript has no other. */
export function isChosenByCast(checker: Checker, value: Node): boolean {
  return (
    value.is === "CallExpression" &&
    !value.typeArguments &&
    groundOf(checker, value).kind === "chosen" &&
    !isCallOfPackage(checker, value)
  );
}

function isOthersObject(checker: Checker, type: Type): boolean {
  const { is } = checker.classify(type);
  if (is === "union" || is === "intersection")
    return checker.constituentsOf(type).some((part) => isOthersObject(checker, part));
  return is === "object" && (isExternalClass(checker, type) || checker.callSignaturesOf(type).length > 0);
}

export function isRefined(shapes: Shape[], id: ShapeId): boolean {
  return armsOf(shapes, id).some((arm) => {
    const shape = shapes[arm];
    return (
      shape?.kind === "refined" ||
      shape?.kind === "not" ||
      (shape?.kind === "intersection" && shape.parts.some((part) => isRefined(shapes, part)))
    );
  });
}
