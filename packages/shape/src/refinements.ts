/** A condition on a value that its type alone cannot state. `name` is a key of `refinements`. */
export interface Refinement {
  name: string;
  argument?: string | number;
  /** The argument in full, where it is too large for a number. A bigint is held against these. */
  digits?: string;
  /** The user's own words for a value that breaks it. */
  message?: string;
}

export type RefinementTarget = "number" | "bigint" | "string" | "list" | "collection";

/** The pieces of JavaScript source that a refinement's test is written with. */
export interface TestSource {
  value: string;
  /** The length of a string or list, or the size of a `Map` or `Set`. */
  size: () => string;
  argument: string;
  /** Whether the test must run no getter and no `get` trap. */
  isPassive: boolean;
  /** The local name of an export of `typewarden/runtime`. */
  helper: (name: string) => string;
}

export interface RefinementRule {
  /** The JSDoc tags that mean the same. */
  tags: string[];
  takes?: "number" | "count" | "string";
  /** What it can refine. By default, anything. */
  on?: RefinementTarget[];
  /** The limit that it sets, by which contradictions are found. */
  limit?: { side: "lower" | "upper"; open?: true };
  /** Says what is wrong with an argument. */
  objection?: (argument: string | number) => string | undefined;
  test: (source: TestSource, argument: string | number | undefined) => string;
}

/** Each format's predicate, followed by its further arguments. */
export const formats: Record<string, [predicate: string, ...rest: string[]]> = {
  email: ["isEmail"],
  url: ["isUrl"],
  uri: ["isUri"],
  "uri-reference": ["isUriReference"],
  "uri-template": ["isUriTemplate"],
  iri: ["isIri"],
  "iri-reference": ["isIriReference"],
  "idn-email": ["isIdnEmail"],
  "idn-hostname": ["isIdnHostname"],
  "json-pointer": ["isJsonPointer"],
  "relative-json-pointer": ["isRelativeJsonPointer"],
  regex: ["isRegExpSource"],
  uuid: ["isUuid"],
  date: ["isIsoDate"],
  time: ["isIsoTime"],
  "date-time": ["isIsoDateTime"],
  duration: ["isIsoDuration"],
  ipv4: ["isIpv4"],
  ipv6: ["isIpv6"],
  hostname: ["isHostname"],
  base64: ["isBase64"],
  byte: ["isBase64"],
  hex: ["isHex"],
  phone: ["isPhone"],
  "phone-US": ["isPhone", "US"],
  "phone-IT": ["isPhone", "IT"],
  "phone-FR": ["isPhone", "FR"],
  "phone-DE": ["isPhone", "DE"],
};

const numeric: RefinementTarget[] = ["number", "bigint"];
const sized: RefinementTarget[] = ["string", "list", "collection"];

const bound = (tag: string, operator: ">=" | "<=" | ">" | "<"): RefinementRule => ({
  tags: [tag],
  takes: "number",
  on: numeric,
  limit: { side: operator.startsWith(">") ? "lower" : "upper", ...(operator.length === 1 && { open: true }) },
  test: ({ value, argument }) => `${value} ${operator} ${argument}`,
});

/** Every refinement, under the name of its type in packages/runtime/src/production/refinement-types.ts. */
export const refinements: Record<string, RefinementRule> = {
  Int: { tags: ["integer"], on: ["number"], test: ({ value }) => `${value} % 1 === 0` },
  Finite: { tags: ["finite"], on: ["number"], test: ({ value, helper }) => `${helper("isFiniteNumber")}(${value})` },
  Min: bound("minimum", ">="),
  Max: bound("maximum", "<="),
  GreaterThan: bound("exclusiveMinimum", ">"),
  LessThan: bound("exclusiveMaximum", "<"),
  MultipleOf: {
    tags: ["multipleOf"],
    takes: "number",
    on: numeric,
    objection: (divisor) => (Number(divisor) > 0 ? undefined : "the divisor must be above 0"),
    test: ({ value, argument, helper }) => `${helper("isDivisibleBy")}(${value}, ${argument})`,
  },
  MinLength: {
    tags: ["minLength", "minItems"],
    takes: "count",
    on: sized,
    limit: { side: "lower" },
    test: ({ size, argument }) => `${size()} >= ${argument}`,
  },
  MaxLength: {
    tags: ["maxLength", "maxItems"],
    takes: "count",
    on: sized,
    limit: { side: "upper" },
    test: ({ size, argument }) => `${size()} <= ${argument}`,
  },
  NonEmpty: { tags: ["nonEmpty"], on: sized, test: ({ size }) => `${size()} > 0` },
  UniqueItems: {
    tags: ["uniqueItems"],
    on: ["list"],
    test: ({ value, isPassive, helper }) =>
      `${helper("hasUniqueItems")}(${value}${isPassive ? `, ${helper("peek")}` : ""})`,
  },
  Pattern: {
    tags: ["pattern"],
    takes: "string",
    on: ["string"],
    objection: (pattern) => {
      try {
        compilePattern(String(pattern));
        return undefined;
      } catch (error) {
        return (error as Error).message;
      }
    },
    test: ({ value }, pattern) => `${compilePattern(String(pattern))}.test(${value})`,
  },
  Format: {
    tags: ["format"],
    takes: "string",
    on: ["string"],
    objection: (name) =>
      Object.hasOwn(formats, name) ? undefined : `the formats are ${Object.keys(formats).join(", ")}`,
    test: ({ value, helper }, name) => {
      const [predicate = "", ...rest] = formats[String(name)] ?? [];
      return `${helper(predicate)}(${[value, ...rest.map((text) => JSON.stringify(text))].join(", ")})`;
    },
  },
  Rule: {
    tags: [],
    takes: "string",
    test: ({ value, argument, helper }) => `${helper("rule")}(${argument}, ${value})`,
  },
};

export function ruleOf(name: string): RefinementRule {
  const rule = refinements[name];
  if (!rule) throw new Error(`There is no refinement ${name}.`);
  return rule;
}

/** Unicode mode where the pattern is valid in it, as JSON Schema asks. */
export function compilePattern(pattern: string): RegExp {
  try {
    return new RegExp(pattern, "u");
  } catch {
    return new RegExp(pattern);
  }
}

export function describeRefinement({ name, argument, digits }: Refinement): string {
  return argument === undefined ? name : `${name}<${digits ?? JSON.stringify(argument)}>`;
}
