import { siteKinds, type PackedSignature, type PackedSite } from "../../../shape/src/packed.js";
import { describeFault } from "../explain/describe.js";
import { exhaustively } from "../explain/exhaustive.js";
import { checkResult, match } from "../overloads.js";
import { report } from "../report.js";
import type { Watch } from "./watch.js";

/** The traps of a guarded function. A promise that it returns is replaced by one whose value is checked. */
export function callTraps(watch: Watch, signatures: PackedSignature[]): ProxyHandler<object> {
  const { module } = watch;
  const siteFor = (kind: "argument" | "return") => {
    const site: PackedSite = [...watch.site];
    site[0] = siteKinds.indexOf(kind);
    site[1] = describeFault(module, watch, site[2]).pathPattern;
    return site;
  };
  const traps: ProxyHandler<object> = {
    apply(target, self, args: unknown[]) {
      const { matched, finding } = match(module, signatures, args, exhaustively);
      if (finding) report(module, siteFor("argument"), finding, traps.apply!);
      const chosen = signatures.filter((_, which) => !matched || matched & (1 << which));
      const check = (value: unknown, results: number[], frame: object) =>
        checkResult(module, siteFor("return"), results, value, frame, exhaustively);
      const result = check(
        Reflect.apply(target as () => unknown, self, args),
        chosen.map(([, , id]) => id),
        traps.apply!,
      );
      const settled = chosen.map(([, , , id]) => id ?? 0);
      if (!(result instanceof Promise) || settled.includes(0)) return result;
      return result.then((value) => check(value, settled, check));
    },
  };
  return traps;
}
