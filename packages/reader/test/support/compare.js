import { createHash } from "node:crypto";
import { createRequire } from "node:module";

const { read } = createRequire(import.meta.url)("../../../../dist/tools/reader.cjs");

/** How the two engines' readings of a file differ, each as `line:column what`. */
export function compareEngines(file, text, options) {
  const sites = { guards: true, exhaustive: false, inferred: false, calls: [], ...options };
  const [first, second] = ["ts-morph", "native"].map((engine) =>
    verdictsOf(read({ file, text, sites, cache: false, engine })),
  );
  const differences = [...new Set([...first.keys(), ...second.keys()])].flatMap((key) => {
    if (first.get(key) === second.get(key)) return [];
    return `${key}: ${!first.has(key) ? "only native" : !second.has(key) ? "only ts-morph" : "differs"}`;
  });
  return { sites: first.size, differences };
}

function verdictsOf({ sites, shapes, diagnostics }) {
  const digests = digestsOf(shapes);
  const ofSites = sites.map(({ position, kind, path, place, shape, whole, subject, expected, declaredAt, gaps }) => [
    `${position.line}:${position.column} ${kind} ${path}`,
    JSON.stringify([canonical(place, digests), digests[shape], whole, subject, expected, declaredAt, gaps]),
  ]);
  const ofDiagnostics = diagnostics.map(({ line, column, code, message }) => [
    `${line}:${column} ${code === "engine-failed" ? message : code}`,
    "",
  ]);
  return new Map([...ofSites, ...ofDiagnostics]);
}

const ID_FIELDS = new Set(
  "shape arms parts base excluded head tail rest contents parameters result settled".split(" "),
);
const UNORDERED = new Set(["arms", "parts", "indexes"]);

/** A digest of each shape's unfolding, which does not depend on ids, labels or the order of a union's arms. */
function digestsOf(shapes) {
  let digests = shapes.map(() => "");
  for (let depth = 0; depth < 12; depth++) {
    const below = digests;
    digests = shapes.map((shape) =>
      createHash("sha1")
        .update(JSON.stringify(canonical(shape, below)))
        .digest("hex"),
    );
  }
  return digests;
}

function canonical(value, digests, field, owner) {
  if (typeof value === "number") return ID_FIELDS.has(field) || owner === "indexes" ? digests[value] : value;
  if (typeof value !== "object" || value === null) return value;
  if (!Array.isArray(value)) {
    const entries = Object.entries(value).filter(([key]) => key !== "label");
    return entries.map(([key, inner]) => [key, canonical(inner, digests, key, field)]);
  }
  const items = value.map((item) => canonical(item, digests, field));
  return UNORDERED.has(field) ? [...new Set(items.map((item) => JSON.stringify(item)))].sort() : items;
}
