/** What a running program tells `typewarden check` and a development server. It is plain data. */
import type { FaultKey } from "./baseline.js";
import type { Location, SiteKind } from "./site.js";

/** A site of a running program. Its files start at `root`. */
export interface RunningSite {
  kind: SiteKind;
  subject: string;
  /** Where its type is written, which is the place that reports give. */
  declaredAt: Location;
  /** Where it is itself. */
  at: Location;
  /** Only code that was built under `typewarden check` knows its project's folder. */
  root?: string | undefined;
  /** Why it left a part of a value unchecked, where that is what is told of it. */
  reason?: "large-values" | "getters" | undefined;
}

/** One way in which a value is wrong, with all that a report says of it. */
export interface DescribedFault extends FaultKey {
  path: string;
  received: string;
  /** Such as `user.id: expected number, got "7"`. */
  detail: string;
  /** The declared member that holds the value, such as `Post.writer`. */
  member?: string | undefined;
  memberAt?: Location | undefined;
  /** How many lists, records or maps lie between that member and the value. */
  levelsWithin?: number | undefined;
  /** The value is a secret, so `received` is only its kind. */
  isHidden?: boolean | undefined;
  /** The value has no such key at all. */
  isAbsent?: boolean | undefined;
  /** A string, number or boolean of outside data, in full. It is left out if it is long or a secret. */
  literal?: string | number | boolean | undefined;
}

/** The fields of a fault that violations and JSON reports show. The others serve `check` and `fix` alone. */
export function publicFieldsOf(fault: DescribedFault) {
  const { path, pathPattern, expected, rule, received, receivedKind, member, memberAt } = fault;
  return {
    path,
    pathPattern,
    expected,
    rule,
    received,
    receivedKind,
    ...(member !== undefined && { member, memberAt }),
  };
}

/** The first time that a site met a fault in a certain way. Further times are only counted. */
export interface Sighting {
  site: RunningSite;
  fault: DescribedFault;
  /** Such as `loadPosts() returned a bad result`. */
  headline: string;
  /** The faults that one value showed together share this number. */
  violation: number;
  /** Where the value was first seen at another site, the number of that sighting. */
  follows?: number | undefined;
  /** The value is outside data. */
  outside?: boolean | undefined;
  promisedBy?: (Location & { subject: string }) | undefined;
  test?: string | undefined;
  stack: string;
}

/** Equal for the faults that a person mends at once: those of a declared member, or else of a site, by what came. */
export function causeOf(
  site: Omit<RunningSite, "at">,
  fault: FaultKey & Pick<DescribedFault, "memberAt" | "levelsWithin">,
): string {
  const { memberAt, levelsWithin, rule, receivedKind } = fault;
  const { file, line, column } = memberAt ?? site.declaredAt;
  const what = memberAt ? [levelsWithin] : [site.kind, site.subject];
  return [file, line, column, ...what, rule, receivedKind].join("\0");
}

/** Such as `Post.writer gets null`. A fault that lies in no declared member has none. */
export function titleOf(
  fault: Pick<DescribedFault, "member" | "levelsWithin" | "rule" | "receivedKind">,
): string | undefined {
  const { member, levelsWithin = 0, rule, receivedKind = "" } = fault;
  if (member === undefined) return undefined;
  const name = member + "[*]".repeat(levelsWithin);
  if (rule !== undefined && rule !== "required") return `${name} breaks ${rule}`;
  if (receivedKind === "undefined") return `${name} gets no value`;
  return `${name} gets ${receivedKind === "null" ? "" : /^[ao]/.test(receivedKind) ? "an " : "a "}${receivedKind}`;
}
