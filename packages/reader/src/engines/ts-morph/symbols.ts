import { memoize } from "../../memoize.js";
import type { Compiler, TS } from "./compiler.js";

interface Undeclared {
  isNullableType(type: TS.Type): boolean;
}

/** Finds what a name stands for. For a shorthand property, that is the variable. */
export function symbolFinder(ts: Compiler, checker: TS.TypeChecker): (node: TS.Node) => TS.Symbol | undefined {
  const isNullable = (type: TS.Type) => (checker as unknown as Undeclared).isNullableType(type);

  /** Asked about `b` in `a.b`, the checker would go on to work out the member's type and to narrow it. */
  const memberOf = memoize(({ expression, name }: TS.PropertyAccessExpression) => {
    const type = checker.getTypeAtLocation(expression);
    if (type.flags & ts.TypeFlags.Any) return undefined;
    const owner = checker.getApparentType(isNullable(type) ? checker.getNonNullableType(type) : type);
    return checker.getPropertyOfType(owner, name.text) ?? checker.getSymbolAtLocation(name);
  });

  return (node) => {
    const { parent } = node;
    if (ts.isShorthandPropertyAssignment(node)) return checker.getShorthandAssignmentValueSymbol(node);
    if (!parent || (parent as TS.NamedDeclaration).name !== node) return checker.getSymbolAtLocation(node);
    if (ts.isShorthandPropertyAssignment(parent)) return checker.getShorthandAssignmentValueSymbol(parent);
    // In JavaScript, an assignment may be a declaration.
    const isRead = ts.isPropertyAccessExpression(parent) && ts.isIdentifier(node) && !ts.isAssignmentTarget(parent);
    return isRead ? memberOf(parent) : checker.getSymbolAtLocation(node);
  };
}
