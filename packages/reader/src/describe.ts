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
import { gapsWithin } from "./lower/gaps.js";
import { openFrom, openRest } from "./lower/levels.js";
import { minimize } from "./lower/minimize.js";
import { simplify } from "./lower/simplify.js";
import { memoize } from "./memoize.js";
import { nowhere, type Context, type Finding } from "./places/place.js";
import { dropRepeats } from "./rules/repeats.js";
import { ownerOf, subjectOf } from "./syntax/naming.js";
import { locationOf } from "./syntax/text.js";
import { nameOf } from "./syntax/tree.js";

/** Reads each finding's type as deep as its guard will look, and turns the findings into plain data. */
export function describeFindings(findings: Finding[], context: Context): FileSites {
  const { tables, file } = context;
  const table = tables.guard;
  const open = memoize((whole: boolean) => memoize((shape: ShapeId) => openFrom(table, { shape, whole })));
  const sites = findings.map((finding) => {
    const site = siteOf(finding, context);
    const isCut =
      site.place.at !== "nowhere" &&
      rootsOf(site.place, site.shape)
        .map(open(Boolean(site.whole)))
        .includes(true);
    if (isCut && site.kind !== "assert" && site.kind !== "read") {
      const limit = `${MAX_CONTAINERS} objects and arrays, or ${MAX_LEVELS} levels`;
      table.diagnostics.push(diagnostic("warning", site.position, "type-too-large", site.expected, limit));
    }
    return site;
  });

  const placed = sites.filter(({ place }) => place.at !== "nowhere");
  const roots = placed.flatMap((site) => rootsOf(site.place, site.shape));
  openRest(table, roots);
  const { shapes, rename } = minimize(simplify(table.shapes, placed, roots), roots);
  const [boundedGaps, wholeGaps] = [gapsWithin(shapes, true), gapsWithin(shapes, false)];
  const finished = sites.map((site): Site => {
    const root = table.shapes[site.shape];
    const { place } = site;
    // One overload may return anything while another does not.
    const needsNoShape =
      ["call", "class", "override"].includes(place.at) || (place.at === "result" && place.overloaded);
    if (root?.kind === "any" && !needsNoShape) {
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
    sites: dropRepeats(
      findings.flatMap((finding, index) => finished.slice(index, index + 1).map((site) => ({ site, finding }))),
      shapes,
      context.checker,
    ),
    diagnostics: [...new Map(diagnostics.map((found) => [JSON.stringify(found), found])).values()],
  };
}

function siteOf(finding: Finding, { tables, options }: Context): Site {
  const { kind, node, path, shape, placement, callee, declaration, request, gaps = [] } = finding;
  const { line, column } = locationOf(node);
  return {
    kind,
    subject: finding.subject ?? subjectOf(finding.owner ?? ownerOf(node)),
    path,
    expected: finding.expected ?? tables.guard.shapes[shape]?.label ?? "",
    position: { line, column },
    ...(declaration && { declaredAt: locationOf(declaration) }),
    ...(callee && { callee }),
    gaps,
    shape,
    ...((options.exhaustive || finding.isWhole) && { whole: true }),
    ...(finding.isEntry && { entry: true }),
    ...(finding.isOutside && { outside: true }),
    ...(finding.isEnvironment && { environment: true }),
    ...(request && { promisedBy: { ...locationOf(nameOf(request) ?? request), subject: subjectOf(request) } }),
    place: placement,
  };
}

function rootsOf(place: Place, shape: ShapeId): ShapeId[] {
  if (place.at !== "overloads") return [shape];
  return [
    shape,
    ...place.signatures.flatMap(({ parameters, result, settled }) => [parameters, result, settled ?? result]),
  ];
}
