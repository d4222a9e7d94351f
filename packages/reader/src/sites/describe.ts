import {
  diagnostic,
  mapSignature,
  MAX_CONTAINERS,
  MAX_LEVELS,
  type FileSites,
  type Place,
  type ShapeId,
  type Site,
} from "@typewarden/shape";
import { needsBehaviour } from "../entries/data.js";
import { gapsWithin } from "../lower/gaps.js";
import { openFrom, type Root } from "../lower/levels.js";
import { minimize } from "../lower/minimize.js";
import { simplify } from "../lower/simplify.js";
import { locationOf } from "../syntax/nodes.js";
import { nowhere, type Context, type Finding } from "./context.js";
import { ownerOf, subjectOf } from "./subject.js";

/** Reads each finding's type as deep as its guard will look, and turns the findings into plain data. */
export function describeFindings(findings: Finding[], context: Context): FileSites {
  const { checker, table, options, file } = context;
  const cut = openFindings(findings, context);
  const sites = findings.map((finding): Site => {
    const { kind, node, path, shape, place, callee, gaps = [] } = finding;
    const { line, column } = locationOf(checker, node);
    const whole = options.exhaustive || finding.whole;
    const isTrusted = finding.entry || kind === "cast" || kind === "await" || kind === "read";
    const entry = finding.whole || (isTrusted && (place.at === "nowhere" || !needsBehaviour(table.shapes, shape)));
    const expected = finding.expected ?? table.shapes[shape]!.label;
    if (cut.has(finding) && kind !== "assert" && kind !== "read") {
      const limit = `${MAX_CONTAINERS} objects and arrays, or ${MAX_LEVELS} levels`;
      table.diagnostics.push(diagnostic("warning", { line, column }, "type-too-large", expected, limit));
    }
    return {
      kind,
      subject: finding.subject ?? subjectOf(checker, finding.owner ?? ownerOf(checker, node)),
      path,
      expected,
      position: { line, column },
      ...(finding.declaration && { declaredAt: locationOf(checker, finding.declaration) }),
      ...(callee && { callee }),
      gaps,
      shape,
      ...(whole && { whole }),
      ...(entry && { entry }),
      place,
    };
  });

  const placed = sites.filter(({ place }) => place.at !== "nowhere");
  const roots = placed.flatMap((site) => rootsOf(site.place, site.shape));
  const { shapes, rename } = minimize(simplify(table.shapes, placed, roots), roots);
  const [boundedGaps, wholeGaps] = [gapsWithin(shapes, true), gapsWithin(shapes, false)];
  const finished = sites.map((site): Site => {
    const root = table.shapes[site.shape]!;
    const { place } = site;
    // One overload may return anything while another does not.
    if (
      root.kind === "any" &&
      place.at !== "call" &&
      place.at !== "class" &&
      !(place.at === "result" && place.overloaded)
    ) {
      return { ...site, shape: -1, place: nowhere, gaps: [root.gap ?? { cause: "accepts-everything" }] };
    }
    if (place.at === "nowhere") return { ...site, shape: -1 };
    const shape = rename(site.shape);
    return {
      ...site,
      shape,
      gaps: [...site.gaps, ...(site.whole ? wholeGaps : boundedGaps)(shape)],
      place:
        place.at === "overloads"
          ? { ...place, signatures: place.signatures.map((s) => mapSignature(s, rename)) }
          : place,
    };
  });

  const diagnostics = table.diagnostics.map(({ file: name, ...rest }) =>
    name && name !== file.fileName ? { ...rest, file: name } : rest,
  );
  return {
    shapes,
    sites: finished,
    diagnostics: [...new Map(diagnostics.map((found) => [JSON.stringify(found), found])).values()],
  };
}

/** Returns the findings whose types a limit cut short. */
function openFindings(findings: Finding[], { table, options }: Context): Set<Finding> {
  const roots = new Map<string, Root & { findings: Finding[] }>();
  for (const finding of findings) {
    const { place } = finding;
    const whole = Boolean(options.exhaustive || finding.whole || (place.at === "result" && place.parsed));
    for (const shape of place.at === "nowhere" ? [] : rootsOf(place, finding.shape)) {
      const key = `${shape} ${whole}`;
      if (!roots.has(key)) roots.set(key, { shape, whole, findings: [] });
      roots.get(key)!.findings.push(finding);
    }
  }
  const cut = openFrom(table, [...roots.values()]);
  return new Set([...roots.values()].flatMap((root) => (cut.has(root) ? root.findings : [])));
}

function rootsOf(place: Place, shape: ShapeId): ShapeId[] {
  if (place.at !== "overloads") return [shape];
  return [
    shape,
    ...place.signatures.flatMap(({ parameters, result, settled }) => [parameters, result, settled ?? result]),
  ];
}
