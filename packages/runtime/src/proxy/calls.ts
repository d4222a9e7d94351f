import type { Signature } from "@typewarden/shape";
import { WHOLE } from "../checker/budget.js";
import type { Check, Walk } from "../checker/check.js";
import { refusal } from "../checker/fault.js";
import { startWalk } from "../checker/search.js";
import { checking } from "../guards/look.js";
import { confirmed } from "../guards/refuse.js";
import {
  ALL_OVERLOADS,
  badResultOf,
  chosenFrom,
  matching,
  mismatchOf,
  overloadsOf,
  type Mismatch,
} from "../guards/signatures.js";
import { trailsTo } from "../report/finding.js";
import { typewardenRelay } from "../report/relay.js";
import { reportFault } from "../report/report.js";
import { faultFromRoot, type Watch } from "./watch.js";

/** The traps of a guarded function. A promise that it returns is replaced by one whose value is checked. */
export function callTraps(watch: Watch, signatures: Signature[]): ProxyHandler<object> {
  const { module } = watch;
  const { settings, manner } = module;
  const overloads = overloadsOf(signatures, module);

  const explain = (kind: "argument" | "return", frame: object, find: (walk: Walk) => Mismatch | undefined) => {
    const mismatch = confirmed(module, find);
    if (!mismatch) return;
    const subject = trailsTo(faultFromRoot(watch, refusal(watch.value)), watch.site, settings)[0]!.pathPattern;
    const { path, expected, fault } = mismatch;
    reportFault({ settings, site: { ...watch.site, kind, subject, path, expected } }, fault, frame);
  };
  const checkResult = (value: unknown, results: Check[], frame: object) => {
    const find = (walk: Walk) => badResultOf(results, value, module, walk, WHOLE);
    if (checking(() => find(startWalk(manner)))) explain("return", frame, find);
    return value;
  };

  return {
    apply: function apply(target, self, args: unknown[]) {
      const matched = checking(() => matching(overloads, args, startWalk(manner), WHOLE)) ?? ALL_OVERLOADS;
      if (!matched) explain("argument", apply, (walk) => mismatchOf(overloads, args, walk, WHOLE));
      const chosen = chosenFrom(overloads, matched || ALL_OVERLOADS);
      const result = typewardenRelay(apply, target as () => unknown, args, self);
      checkResult(
        result,
        chosen.map((overload) => overload.result),
        apply,
      );
      const settled = chosen.flatMap((overload) =>
        overload.settled && overload.settled.shape.kind !== "any" ? overload.settled : [],
      );
      if (!(result instanceof Promise) || settled.length < chosen.length) return result;
      return result.then(function fulfilled(value) {
        return checkResult(value, settled, fulfilled);
      });
    },
  };
}
