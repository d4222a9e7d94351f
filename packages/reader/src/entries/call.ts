import type { Checker, Node } from "../checker.js";
import { expected } from "../excuses/expected.js";
import { shapeOfType } from "../lower/type.js";
import { nowhere, type Finder } from "../sites/context.js";
import { pathOfValue } from "../sites/subject.js";
import { functionsBehind } from "../syntax/functions.js";
import { isKind, spanOf, withWrappers } from "../syntax/nodes.js";
import { choiceBehind } from "./choice.js";
import { claimOf, withoutInstances } from "./claim.js";
import { isPlainData, isPlainList } from "./data.js";
import { authorOf, calleeOf, callsPackage, hasGenericResult, returnsAnyChoice, unsuppliedIn } from "./declarations.js";
import { isUndecided } from "./overloads.js";
import { isPending } from "./promise.js";
import { allowingForSeed, allowingForUse, unlessDiscarded } from "./use.js";

/** `load<User>()`, whose type the caller chose, and `statement.get()`, whose object carries one. */
export const callFinder: Finder = {
  kinds: ["CallExpression"],
  *find(call, { checker, table, options, report }) {
    const isChosen = call.typeArguments !== undefined;
    if (options.calls.some(({ span }) => span[1] === call.end)) return;
    if (!isChosen && !(call.expression!.name && (yield* callsPackage(checker, call)))) return;
    yield { signaturesAt: [call] };
    const fn = calleeOf(checker, call);
    if (!fn?.parameters || !takesOnTrust(checker, fn, isChosen)) return;
    yield { typesAt: [call] };
    table.cursor.node = call;
    const type = checker.typeAt(call);
    const site = { kind: isChosen ? "cast" : "read", node: call, path: pathOfValue(checker, call) } as const;
    const { parent } = withWrappers(checker, call);
    if (isPending(checker, type)) {
      const isReceived = isKind(checker, parent, "AwaitExpression", "ForOfStatement") || parent.name?.text === "then";
      if (isChosen && !isReceived)
        report({ ...site, shape: shapeOfType(table, type), place: nowhere, gaps: [{ cause: "promise" }] });
      return;
    }
    // Each name that takes a part of a package's tuple is a read of its own.
    if (isKind(checker, parent.name, "ArrayBindingPattern") && givesTuple(checker, call)) return;
    const choice = choiceBehind(checker, call);
    const claim = claimOf(table, type, isChosen ? choice : withoutInstances(checker, choice));
    if (claim === undefined) return;
    if (isUndecided(checker, call, fn)) {
      report({ ...site, shape: claim, place: nowhere, gaps: [{ cause: "overloaded" }] });
      return;
    }
    // What an object has not been given yet, it cannot hand out.
    const shape = allowingForSeed(table, isChosen ? claim : expected(table, claim), type, choice);
    report({
      ...site,
      shape: allowingForUse(table, call, shape),
      whole: (isChosen ? isPlainData : isPlainList)(table, claim),
      handedOver: call,
      ...unlessDiscarded(checker, call, { at: "expression", span: spanOf(checker, call) }),
    });
  },
};

/** The platform gives back what it was given, as `list.map<U>()` does. Of others that is known only if nothing is chosen. */
function takesOnTrust(checker: Checker, fn: Node, isChosen: boolean): boolean {
  if (!isChosen || checker.originOf(fn) === "platform") return unsuppliedIn(checker, fn).length > 0;
  return !checker.returnAnnotationOf(fn) || hasGenericResult(checker, fn);
}

/** Whether a call is to a generic function of a package that returns a tuple, as for a value and its setter. */
export function givesTuple(checker: Checker, call: Node): boolean {
  const fn = calleeOf(checker, call);
  if (!fn?.parameters || authorOf(checker, fn) !== "package" || !hasGenericResult(checker, fn)) return false;
  return checker.classify(checker.typeAt(call)).is === "tuple";
}

/** In `load() as User` and `const user: User = load()` the context is the type argument. JavaScript has no other. */
export function choosesResult(checker: Checker, value: Node): boolean {
  if (!isKind(checker, value, "CallExpression") || value.typeArguments) return false;
  return functionsBehind(checker, value.expression!).some(
    (fn) => authorOf(checker, fn) === "project" && returnsAnyChoice(checker, fn),
  );
}
