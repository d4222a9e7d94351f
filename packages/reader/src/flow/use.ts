import { isCallTo, timerClearers } from "../knowledge/language.js";
import { forThisReading, memoize, once } from "../memoize.js";
import { assignmentTo } from "../syntax/assignment.js";
import { accessOn, calleeOf, keyOf, withoutTypes, withWrappers } from "../syntax/expressions.js";
import { accessKinds, isKind, patternKinds, type Node } from "../syntax/node.js";
import { takenBy } from "../syntax/patterns.js";
import { nameOf, spellingOf } from "../syntax/tree.js";
import { holdersOf, mentionsOf, takerOf, type Taker } from "./holder.js";
import { accessesFrom, spelledLike } from "./mentions.js";
import { repairsOf } from "./repairs.js";
import { isReadyForAbsence, testOf, type Test } from "./tests.js";

/** What is done with a value next. Each fact is worked out when it is first asked for. */
export interface Use {
  /** The test that it is there for. */
  readonly test: Test | undefined;
  /** That, and the tests that it is put to through the variable or field that holds it. */
  readonly tests: readonly Test[];
  /** The paths, from the value's variable, of what the code asks the type of, or hands to a function that it tests. */
  readonly examined: readonly { path: string[]; test: Test }[];
  readonly taker: Taker | undefined;
  readonly isDiscarded: boolean;
  /** It is not merely read. A guard round it would lose a `this`, or leave nothing to assign to. */
  readonly isReference: boolean;
  /** The one member that it is used for on the spot. */
  readonly reach: Reach | undefined;
  /** The keys of the members that are read through its variable or pattern, and never tested. */
  readonly reads: readonly string[];
  /** The paths of the members that are replaced before any code has relied on them. */
  readonly repairs: readonly (readonly string[])[];
  /** Its file passes it to `clearTimeout` or the like. */
  readonly isTimer: boolean;
}

/** A member, whose key is not known if it is computed. */
export interface Reach {
  key: string | undefined;
  isRead: boolean;
}

/** The use of an expression's value, or of what a declaration or the target of an assignment is given. */
export function useOf(value: Node): Use {
  return uses()(value);
}

const uses = forThisReading(() => memoize(findUse));

function findUse(value: Node): Use {
  const isDeclaration = isKind(value, ["Parameter", "BindingElement", "VariableDeclaration"]);
  const mentions = once(() => holdersOf(value).flatMap(mentionsOf));
  const test = isDeclaration ? undefined : testOf(value);
  const { parent } = withWrappers(value);
  return {
    test,
    isDiscarded: isKind(parent, ["ExpressionStatement", "VoidExpression"]),
    get tests() {
      const assignments = holdersOf(value).flatMap(({ write }) => (write.is === "BinaryExpression" ? write : []));
      return [test, ...[...assignments, ...mentions()].map(testOf)].filter((found) => found !== undefined);
    },
    get examined() {
      const isExamining = (test: Test | undefined) => test === "type" || test === "question";
      const ofAccesses = mentions()
        .flatMap(accessesFrom)
        .flatMap(({ node, path }) => [testOf(node)].filter(isExamining).map((test) => ({ path, test })));
      const ofNames = holdersOf(value)
        .flatMap(({ target }) => (isKind(target, patternKinds) ? takenBy(target) : []))
        .flatMap(({ key, element, isRest }) =>
          key === undefined || isRest
            ? []
            : useOf(element).examined.map(({ path, test }) => ({ path: [key, ...path], test })),
        );
      return [...ofAccesses, ...ofNames];
    },
    get taker() {
      return takerOf(value);
    },
    get isReference() {
      return isReference(value);
    },
    get reach() {
      return reachOf(value);
    },
    get reads() {
      return readsOf(isDeclaration ? value.name : undefined, mentions());
    },
    get repairs() {
      return repairsOf(value, mentions());
    },
    get isTimer() {
      return spelledLike(isDeclaration ? value.name : value).some((node) =>
        isCallTo(withWrappers(node).parent, timerClearers),
      );
    },
  };
}

function isReference(value: Node): boolean {
  const [outer, inner] = [withWrappers(value), withoutTypes(value)];
  const { parent } = outer;
  if (isKind(parent, ["CallExpression", "TaggedTemplateExpression"]))
    return calleeOf(parent) === outer && (isKind(inner, accessKinds) || spellingOf(inner) === "eval");
  return isKind(parent, ["DeleteExpression", "TypeOfExpression"]) || assignmentTo(outer) !== undefined;
}

function reachOf(value: Node): Reach | undefined {
  const access = accessOn(value);
  if (access) {
    const outer = withWrappers(access);
    return { key: keyOf(access), isRead: !assignmentTo(outer) && outer.parent.is !== "DeleteExpression" };
  }
  const pattern = nameOf(withWrappers(value).parent);
  const [only, ...others] = pattern?.is === "ObjectBindingPattern" ? takenBy(pattern) : [];
  return only && others.length === 0 && !only.isRest ? { key: only.key, isRead: true } : undefined;
}

function readsOf(pattern: Node | undefined, mentions: readonly Node[]): string[] {
  const taken = pattern?.is === "ObjectBindingPattern" ? takenBy(pattern).filter(({ isRest }) => !isRest) : [];
  const accesses = mentions.flatMap((mention) => accessOn(mention) ?? []);
  const uses = [
    ...taken.map(({ key, element }) => ({
      key,
      isReady: Boolean(element.initializer) || useOf(element).tests.some(isReadyForAbsence),
    })),
    ...accesses.map((access) => ({
      key: keyOf(access),
      isReady: isReadyForAbsence(testOf(access)) || assignmentTo(access) !== undefined,
    })),
  ];
  return uses.flatMap(({ key }) =>
    key === undefined || uses.some((use) => use.key === key && use.isReady) ? [] : key,
  );
}
