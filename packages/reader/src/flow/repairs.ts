// JSON has no dates, so code often takes a parsed value for its type first, and converts some of its members next.
import { isCallTo, visitors } from "../knowledge/language.js";
import { hasOperator, isAsserted, partsOf, storingOperators, withWrappers } from "../syntax/expressions.js";
import { isImplementation, parametersOf, passingOf } from "../syntax/functions.js";
import { bindingKinds, isKind, type Binding, type Node } from "../syntax/node.js";
import { childrenOf } from "../syntax/tree.js";
import { holdersOf, mentionsOf } from "./holder.js";
import { accessesFrom, anyKey } from "./mentions.js";
import { isReadyForAbsence, testOf } from "./tests.js";

type Path = readonly string[];

/** What one mention does with the member at `path`. `until` is where a repair is complete. */
type Touch = { path: Path; at: number } & ({ does: "rely" } | { does: "repair"; until: number } | { does: "copy" });

/** The members of a value that are replaced before any code has relied on them. */
export function repairsOf(value: Node, mentions: readonly Node[]): Path[] {
  const isExpression = !isKind(value, bindingKinds);
  const direct = isExpression ? touchesBy(value).filter(({ does }) => does !== "rely") : [];
  const touches = [...direct, ...mentions.flatMap((mention) => touchesBy(mention))];
  const reliances = touches.filter(({ does }) => does === "rely");
  const overlap = (a: Path, b: Path) => a.every((key, index) => index >= b.length || key === b[index]);
  return touches.flatMap((touch) => {
    if (touch.does === "rely") return [];
    // A copy leaves the original as it was, so that must not be relied on at all.
    const until = touch.does === "repair" ? touch.until : Infinity;
    return reliances.some(({ path, at }) => at < until && overlap(path, touch.path)) ? [] : [touch.path];
  });
}

function touchesBy(mention: Node, prefix: Path = []): Touch[] {
  const { node = mention, path: keys = [] } = accessesFrom(mention).at(-1) ?? {};
  const path = [...prefix, ...keys];
  const outer = withWrappers(node);
  const { parent } = outer;
  const at = mention.end;
  const test = testOf(node);
  if (parent.is === "BinaryExpression" && parent.left === outer && hasOperator(parent, storingOperators))
    return keys.length > 0 ? [{ does: "repair", path, at, until: parent.end }] : [];
  if (parent.is === "SpreadAssignment" && parent.parent.is === "ObjectLiteralExpression") {
    const later = partsOf(parent.parent).filter((part) => part.node.pos >= parent.end);
    return later.flatMap(({ key }) => (key === undefined ? [] : { does: "copy", path: [...path, key], at }));
  }
  const [element, list] = elementTakenBy(outer, path);
  if (element) {
    const mentions = holdersOf(element).flatMap(mentionsOf);
    return element.name.is === "Identifier"
      ? mentions.flatMap((it) => touchesBy(it, [...list, anyKey]))
      : [{ does: "rely", path: list, at }];
  }
  if (parent.is === "CallExpression" && parent.expression === outer)
    return [{ does: "rely", path: path.slice(0, -1), at }];
  // A member that is tested, cast or passed to a function is being converted, and that function has a guard of its own.
  const isConverted = path.length > 0 && path.at(-1) !== anyKey && (passingOf(node) !== undefined || isAsserted(outer));
  return isReadyForAbsence(test) || isConverted ? [] : [{ does: "rely", path, at }];
}

/** The variable or parameter that takes each element of a list in turn, and the path of that list. */
function elementTakenBy(expression: Node, path: Path): [Binding | undefined, Path] {
  const { parent } = expression;
  if (parent.is === "ForOfStatement")
    return [childrenOf(parent.initializer).find((node) => node.is === "VariableDeclaration"), path];
  const [visitor] = isCallTo(parent, visitors) && parent.expression === expression ? parent.arguments : [];
  return [isImplementation(visitor) ? parametersOf(visitor)[0] : undefined, path.slice(0, -1)];
}
