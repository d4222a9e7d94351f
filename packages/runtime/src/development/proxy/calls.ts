import { present } from "@typewarden/shape";
import { WHOLE } from "../checker/budget.js";
import { refusal } from "../checker/fault.js";
import { startWalk } from "../checker/search.js";
import { among, badResultOf, judgeArguments, type Overload } from "../guards/signatures.js";
import { typewardenRelay } from "../report/relay.js";
import { report } from "../report/report.js";
import { findingsIn, type Mismatch } from "../report/trail.js";
import { findingsAt, type Watch } from "./watch.js";

/** The traps of a guarded function. A promise that it returns is replaced by one whose value is checked. */
export function callTraps(watch: Watch, overloads: Overload[]): ProxyHandler<object> {
  const { module } = watch;
  const refuse = (kind: "argument" | "return", mismatches: Mismatch[], frame: object) => {
    const [itself] = findingsAt(watch, refusal(watch.value));
    const subject = itself?.key.pathPattern ?? watch.site.subject;
    report({ module, site: { ...watch.site, kind, subject }, frame }, findingsIn(mismatches));
  };
  const checkResult = (value: unknown, matched: Overload[], part: "result" | "settled", frame: object) => {
    const types = matched.map((overload) => present(overload[part]));
    const mismatch = badResultOf(types, value, startWalk(module.reads), WHOLE);
    if (mismatch) refuse("return", [mismatch], frame);
    return value;
  };

  return {
    apply: function apply(target, self, args: unknown[]) {
      const verdict = judgeArguments(overloads, args, startWalk(module.reads), WHOLE);
      if (verdict.mismatches) refuse("argument", verdict.mismatches, apply);
      const matched = among(overloads, verdict.matched);
      const result = checkResult(typewardenRelay(apply, target as () => unknown, args, self), matched, "result", apply);
      const isOpen = matched.some(({ settled }) => (settled?.shape.kind ?? "any") === "any");
      if (!(result instanceof Promise) || isOpen) return result;
      return result.then(function fulfilled(value) {
        return checkResult(value, matched, "settled", fulfilled);
      });
    },
  };
}
