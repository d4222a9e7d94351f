import type { Checker, Type } from "../checker.js";
import { hasOperator } from "../syntax/expressions.js";
import { membersOf, nodesIn, spellingOf } from "../syntax/tree.js";
import { declarationsOfType } from "./declared.js";
import type { Table } from "./table.js";

/**
 * For each numeric enum that is wholly in the union and takes combinations, the bits that its members use. The compiler
 * lets any computed number be one of an enum, so they all do for a value that the program made.
 */
export function masksOf({ checker, purpose }: Table, types: readonly Type[]): number[] {
  const valuesByEnum = new Map<Type, (number | undefined)[]>();
  for (const type of types) {
    const found = checker.classify(type);
    const owner = found.is === "literal" ? checker.enumOf(type) : undefined;
    if (!owner || found.is !== "literal") continue;
    const values = valuesByEnum.get(owner) ?? [];
    values.push(typeof found.value === "number" ? found.value : undefined);
    valuesByEnum.set(owner, values);
  }
  const masks: number[] = [];
  for (const [owner, values] of valuesByEnum) {
    if (checker.classify(owner).is !== "union" || checker.constituentsOf(owner).length !== values.length) continue;
    // A negative member such as -1 is a marker and not a set of flags, except for the highest bit alone.
    const bits = values.filter((value) => value !== undefined).filter((n) => (n | 0) === n && (n > 0 || n === 1 << 31));
    if (
      bits.length > 0 &&
      (purpose === "guard" ||
        purpose === "proxy" ||
        isOfFlags(checker, owner) ||
        (purpose === "outside" && areBits(bits)))
    )
      masks.push(maskOf(bits));
  }
  return masks;
}

function maskOf(bits: number[]): number {
  return bits.reduce((mask, value) => mask | value, 0);
}

/** Whether an enum is written with bit operations. Plain numbers prove nothing, even 1, 2 and 4. */
function isOfFlags(checker: Checker, owner: Type): boolean {
  const members = declarationsOfType(checker, owner).flatMap(membersOf);
  return members
    .flatMap((member) => nodesIn(member))
    .some((node) => {
      if (node.is !== "BinaryExpression") return false;
      if (hasOperator(node, ["AsteriskAsteriskToken"])) return spellingOf(node.left) === "2";
      return hasOperator(node, ["LessThanLessThanToken", "BarToken"]);
    });
}

/** Three single bits, nothing that is not made of those, and no mere count. A guard gives these the benefit of the doubt. */
function areBits(values: number[]): boolean {
  const singles = [...new Set(values.filter((value) => (value & (value - 1)) === 0))];
  const isCount = Math.max(...values) === new Set(values).size;
  return singles.length >= 3 && maskOf(singles) === maskOf(values) && !isCount;
}
