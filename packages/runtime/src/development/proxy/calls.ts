import type { Signature } from "@typewarden/shape";
import { WHOLE } from "../checker/budget.js";
import { refusal } from "../checker/fault.js";
import { startWalk } from "../checker/search.js";
import { checking, gathering } from "../guards/look.js";
import { ALL_OVERLOADS, badResultOf, type Results, matching, mismatchesOf, overloadsOf } from "../guards/signatures.js";
import { typewardenRelay } from "../report/relay.js";
import { report } from "../report/report.js";
import { findingsIn, type Mismatch } from "../report/trail.js";
import { faultFromRoot, type Watch } from "./watch.js";

/** The traps of a guarded function. A promise that it returns is replaced by one whose value is checked. */
export function callTraps(watch: Watch, signatures: Signature[]): ProxyHandler<object> {
  const { module } = watch;
  const { reads } = module;
  const overloads = overloadsOf(signatures, module);

  const refuse = (kind: "argument" | "return", mismatches: Mismatch[], frame: object) => {
    const [itself] = findingsIn([{ ...watch.site, fault: faultFromRoot(watch, refusal(watch.value)) }]);
    const subject = itself?.key.pathPattern ?? watch.site.subject;
    report({ module, site: { ...watch.site, kind, subject }, frame }, findingsIn(mismatches));
  };
  const checkResult = (value: unknown, matched: number, part: Results["part"], frame: object) => {
    const results = { overloads, matched, part, shapes: module };
    const mismatch =
      checking(badResultOf, results, value, startWalk(reads), WHOLE) &&
      gathering(badResultOf, results, value, startWalk(module.reads), WHOLE);
    if (mismatch) refuse("return", [mismatch], frame);
    return value;
  };

  return {
    apply: function apply(target, self, args: unknown[]) {
      const found = checking(matching, overloads, args, startWalk(reads), WHOLE);
      if (found === 0)
        refuse("argument", gathering(mismatchesOf, overloads, args, startWalk(module.reads), WHOLE) ?? [], apply);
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
