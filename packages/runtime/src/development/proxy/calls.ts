import type { Signature } from "@typewarden/shape";
import { WHOLE } from "../checker/budget.js";
import { refusal } from "../checker/fault.js";
import { startWalk } from "../checker/search.js";
import { checking } from "../guards/look.js";
import { confirmed } from "../guards/refuse.js";
import {
  ALL_OVERLOADS,
  badResultOf,
  type Results,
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

  const explain = (kind: "argument" | "return", mismatch: Mismatch | undefined, frame: object) => {
    if (!mismatch) return;
    const subject = trailsTo(faultFromRoot(watch, refusal(watch.value)), watch.site, settings)[0]!.pathPattern;
    const { path, expected, fault } = mismatch;
    reportFault({ settings, site: { ...watch.site, kind, subject, path, expected } }, fault, frame);
  };
  const checkResult = (value: unknown, matched: number, part: Results["part"], frame: object) => {
    const results = { overloads, matched, part, shapes: module };
    if (checking(badResultOf, results, value, startWalk(manner), WHOLE))
      explain("return", confirmed(module, badResultOf, results, value, WHOLE), frame);
    return value;
  };

  return {
    apply: function apply(target, self, args: unknown[]) {
      const found = checking(matching, overloads, args, startWalk(manner), WHOLE);
      if (found === 0) explain("argument", confirmed(module, mismatchOf, overloads, args, WHOLE), apply);
      const matched = found || ALL_OVERLOADS;
      const result = checkResult(typewardenRelay(apply, target as () => unknown, args, self), matched, "result", apply);
      const isOpen = overloads.some(({ settled }, i) => matched & (1 << i) && (settled?.shape.kind ?? "any") === "any");
      if (!(result instanceof Promise) || isOpen) return result;
      return result.then(function fulfilled(value) {
        return checkResult(value, matched, "settled", fulfilled);
      });
    },
  };
}
