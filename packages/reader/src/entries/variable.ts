import type { ShapeId } from "@typewarden/shape";
import type { Checker, Node } from "../checker.js";
import { platformNameOf } from "../lower/platform.js";
import type { Context, Finder, Search } from "../sites/context.js";
import { assertionOf } from "../syntax/casts.js";
import { isKind, spanOf, withoutTypes } from "../syntax/nodes.js";
import { choiceBehind } from "./choice.js";
import { claimOf } from "./claim.js";
import { isPlainData } from "./data.js";
import { isExternal } from "./declarations.js";
import { findCarried, reportBound, type Placer } from "./pattern.js";
import { trustIn } from "./promise.js";

/** The variable of a loop over what no guard has seen, and the names that take a package's object apart. */
export const variableFinder: Finder = {
  kinds: ["VariableDeclaration"],
  *find(declaration, context) {
    const { checker } = context;
    const statement = declaration.parent.parent;
    const isLoop = isKind(checker, statement, "ForOfStatement");
    if (!isLoop && !(declaration.name!.elements && isKind(checker, statement, "VariableStatement"))) return;
    const placeOf: Placer = (name) => ({ at: "binding", span: spanOf(checker, declaration), name });
    const shape = isLoop ? yield* claimOfElement(statement, declaration, context) : undefined;
    if (shape === undefined) return yield* findCarried(declaration, placeOf, context);
    const kind = statement.awaitModifier ? "await" : "read";
    const whole = kind === "await" || isPlainData(context.table, shape);
    reportBound(declaration, { kind, path: declaration.name!.text ?? "value", shape, whole }, placeOf, context);
  },
};

function* claimOfElement(loop: Node, variable: Node, context: Context): Search<ShapeId | undefined> {
  const { checker, table } = context;
  const iterable = loop.expression!;
  if (!loop.awaitModifier && !(yield* isLazy(checker, iterable))) return undefined;
  if (!trustIn(iterable, context)) return undefined;
  yield { typesAt: [variable.name!] };
  table.cursor.node = variable;
  return claimOf(table, checker.typeAt(variable.name!), choiceBehind(checker, iterable));
}

/** The elements of an array or a set were there for its own guard to see. Those of a cursor were not. */
function* isLazy(checker: Checker, iterable: Node): Search<boolean> {
  yield { typesAt: [iterable] };
  const type = checker.typeAt(iterable);
  const symbol = checker.classify(type).is === "object" ? checker.symbolOfType(type) : undefined;
  const [declaration] = symbol ? checker.declarationsOf(symbol) : [];
  if (declaration && isExternal(checker, declaration)) return true;
  const isMade = assertionOf(checker, iterable) || isKind(checker, withoutTypes(checker, iterable), "CallExpression");
  return Boolean(isMade && symbol) && /Itera|Generator/.test(platformNameOf(checker, type) ?? "");
}
