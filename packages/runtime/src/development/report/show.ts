/** Puts violations on the console. */
import { remembered, type CarriedSite } from "@typewarden/shape";
import type { TypeViolation } from "../../production/violation.js";
import { nodeProcess, printError, printWarning } from "../builtins.js";
import { asText, placeOf } from "./create.js";
import { runningSiteOf, type SiteFault } from "./history.js";
import { later, unlessPrinted } from "./later.js";

/** How long later sites are counted before they are told of. */
const COUNTING_MS = 500;

/** How a development server hears of what is shown. */
type Listener = (violation: TypeViolation, thrown: boolean) => void;

export const LISTENER = /* @__PURE__ */ Symbol.for("typewarden.listener");

/** For each site, the others that its bad values have gone on to. */
const laterSites = /* @__PURE__ */ new WeakMap<CarriedSite, Set<CarriedSite>>();

export function show(violation: TypeViolation, isThrown: boolean): void {
  (globalThis as Record<symbol, Listener | undefined>)[LISTENER]?.(violation, isThrown);
  // A browser maps the stack of an error to the source, and so does a server that prints errors its own way, such as
  // that of Next.js. Plain Node would only list all its fields.
  const isPlainNode = nodeProcess && !(Symbol.for("nodejs.util.inspect.custom") in violation);
  const { message, stack } = violation;
  const text = isPlainNode && stack?.includes(message) ? stack.replace(message, () => withNotes(violation)) : violation;
  if (isThrown) unlessPrinted(violation, () => printError("typewarden:", text));
  else printWarning(text);
}

function withNotes({ message, faults, test }: TypeViolation): string {
  const members = faults.flatMap(({ member, memberAt }) =>
    memberAt ? `${member} is declared at ${placeOf(memberAt)}` : [],
  );
  const notes = [...new Set(members), ...(test === undefined ? [] : [`in the test "${test}"`])];
  return [message, ...notes.map(asText)].join("\n  ");
}

/** A bad value that has been shown is not shown again where it goes on to. One line counts those sites. */
export function countLaterSite(firstSeen: SiteFault, site: CarriedSite): void {
  const sites = remembered(laterSites, firstSeen.site, () => new Set<CarriedSite>());
  if (sites.has(site)) return;
  const { size } = sites.add(site);
  later(COUNTING_MS, () => {
    // A site that came meanwhile tells of them all.
    if (sites.size > size) return;
    const where = asText(placeOf(runningSiteOf(firstSeen.module, firstSeen.site).declaredAt));
    printWarning(`typewarden: the bad value at ${where} went on to ${size} later site${size > 1 ? "s" : ""}.`);
  });
}
