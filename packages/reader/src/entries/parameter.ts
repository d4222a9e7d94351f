import type { ShapeId } from "@typewarden/shape";
import type { Node } from "../checker.js";
import { isWritten, parametersOf } from "../sites/argument.js";
import type { Context, Finder, Search } from "../sites/context.js";
import { functionKinds, spanOf, withoutTypes } from "../syntax/nodes.js";
import { claimOf } from "./claim.js";
import { isPlainList } from "./data.js";
import { wantedFor } from "./declarations.js";
import { claimOfSent, senderOf } from "./listener.js";
import { findCarried, reportBound, type Placer } from "./pattern.js";
import { promiseFor, shapeOnArrival, trustIn } from "./promise.js";

/** The parameters with no written type of a `then` callback or a listener, and patterns that take a package's object. */
export const parameterFinder: Finder = {
  kinds: functionKinds,
  *find(fn, context) {
    const { checker, options } = context;
    const parameters = fn.body ? parametersOf(fn) : [];
    if (parameters.length === 0) return;
    const placeOf: Placer = (source) => ({ at: "parameter", body: spanOf(checker, fn.body!), source });
    const promised = promiseFor(checker, fn);
    const isBare = (parameter: Node) => !options.inferred && !checker.annotationOf(parameter);
    const sender = promised || !parameters.some(isBare) ? undefined : yield* senderOf(checker, fn);
    for (const [index, parameter] of parameters.entries()) {
      const isFree = isBare(parameter) && (promised ?? sender) && !isWritten(checker, parameter);
      const claim = promised ? claimOfSettled(promised, parameter, context) : claimOfSent(sender!, parameter, context);
      const shape = isFree ? yield* claim : undefined;
      if (shape === undefined) {
        yield* findCarried(parameter, placeOf, context);
        continue;
      }
      const path = parameter.name!.text ?? `arguments[${index}]`;
      const whole = promised !== undefined || isPlainList(context.table, shape);
      reportBound(parameter, { kind: promised ? "await" : "read", path, shape, whole }, placeOf, context);
    }
  },
};

function* claimOfSettled(promised: Node, parameter: Node, context: Context): Search<ShapeId | undefined> {
  const { checker, table } = context;
  yield wantedFor(checker, withoutTypes(checker, promised));
  const trust = trustIn(promised, context);
  if (!trust) return undefined;
  yield { typesAt: [parameter] };
  table.cursor.node = parameter;
  return shapeOnArrival(promised, trust, checker.typeAt(parameter), context, claimOf);
}
