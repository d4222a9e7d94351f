import { isCallTo, timerClearers } from "../knowledge/language.js";
import { whileReading } from "../memoize.js";
import { assignmentTo } from "../syntax/assignment.js";
import { accessOn, calleeOf, keyOf, withoutTypes, withWrappers } from "../syntax/expressions.js";
import { accessKinds, bindingKinds, isKind, patternKinds, type Node } from "../syntax/node.js";
import { takenBy } from "../syntax/patterns.js";
import { fileOf } from "../syntax/syntax.js";
import { nameOf, scopeOf, spellingOf } from "../syntax/tree.js";
import { holdersOf, mentionsOf, takerOf, type Taker } from "./holder.js";
import { accessesFrom, mentionsAny, spelledLike } from "./mentions.js";
import { repairsOf } from "./repairs.js";
import { isReadyForAbsence, testOf, type Test } from "./tests.js";

/** The use of an expression's value, or of what a declaration or the target of an assignment is given. */
export const useOf = whileReading((value: Node) => new Use(value));

/** A member, whose key is not known if it is computed. */
export interface Reach {
  key: string | undefined;
  isRead: boolean;
}

/** What is done with a value next. Each fact is worked out when it is asked for. */
class Use {
  private laterMentions: Node[] | undefined;

  constructor(private readonly value: Node) {}

  /** The test that it is there for. */
  get test(): Test | undefined {
    return this.declaredName ? undefined : testOf(this.value);
  }

  /** That, and the tests that it is put to through the variable or field that holds it. */
  get tests(): Test[] {
    const assignments = holdersOf(this.value).flatMap(({ write }) => (write.is === "BinaryExpression" ? write : []));
    return [this.test, ...[...assignments, ...this.mentions].map(testOf)].filter((found) => found !== undefined);
  }

  /** The paths, from the value's variable, of what the code asks the type of, or hands to a function that it tests. */
  get examined(): { path: string[]; test: Test }[] {
    const isExamining = (test: Test | undefined) => test === "type" || test === "question";
    const ofAccesses = this.mentions
      .flatMap(accessesFrom)
      .flatMap(({ node, path }) => [testOf(node)].filter(isExamining).map((test) => ({ path, test })));
    const ofNames = holdersOf(this.value)
      .flatMap(({ target }) => (isKind(target, patternKinds) ? takenBy(target) : []))
      .flatMap(({ key, element, isRest }) =>
        key === undefined || isRest
          ? []
          : useOf(element).examined.map(({ path, test }) => ({ path: [key, ...path], test })),
      );
    return [...ofAccesses, ...ofNames];
  }

  get taker(): Taker | undefined {
    return takerOf(this.value);
  }

  get isDiscarded(): boolean {
    return isKind(withWrappers(this.value).parent, ["ExpressionStatement", "VoidExpression"]);
  }

  /** It is not merely read. A guard round it would lose a `this`, or leave nothing to assign to. */
  get isReference(): boolean {
    return isReference(this.value);
  }

  /** The one member that it is used for on the spot. */
  get reach(): Reach | undefined {
    return reachOf(this.value);
  }

  /** The keys of the members that are read through its variable or pattern, and never tested. */
  get reads(): string[] {
    return readsOf(this.declaredName, this.mentions);
  }

  /** The paths of the members that are replaced before any code has relied on them. */
  get repairs(): (readonly string[])[] {
    // In `reply.data.at = new Date(reply.data.at)`, each `reply.data` stands for the same value.
    const { value } = this;
    const twins = isKind(value, accessKinds) && accessOn(value) ? spelledLike(value, scopeOf(value)) : [];
    return repairsOf(value, [...this.mentions, ...twins]);
  }

  /** Its file passes it to `clearTimeout` or the like. */
  get isTimer(): boolean {
    const file = fileOf(this.value);
    const isCleared = (node: Node) => isCallTo(withWrappers(node).parent, timerClearers);
    return mentionsAny(file, timerClearers) && spelledLike(this.declaredName ?? this.value, file).some(isCleared);
  }

  private get declaredName(): Node | undefined {
    return isKind(this.value, bindingKinds) ? this.value.name : undefined;
  }

  private get mentions(): Node[] {
    return (this.laterMentions ??= holdersOf(this.value).flatMap(mentionsOf));
  }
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
