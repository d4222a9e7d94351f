import {
  mapSignature,
  remembered,
  type CarriedSite,
  type Signature,
  type Site,
  type SiteDescription,
} from "@typewarden/shape";
import { isCollectionOfLevels } from "../generate/analysis.js";
import { onlyClassOf } from "../generate/classes.js";
import { carryAnything, carryShape } from "./shape.js";
import type { Table } from "./table.js";

interface Details {
  /** Where the type is declared, if in another file. */
  file: string | undefined;
  overloads?: Signature[];
}

/** Returns the site's number in the table. A site without a shape is a contract's. */
export function carrySite(table: Table, site: SiteDescription | Site, details: Details): number {
  return remembered(table.numbers, site, () => {
    const { kind, subject, path, expected } = site;
    const { line, column } = site.declaredAt ?? site.position;
    const checking = "shape" in site && checkingOf(table, site, details.overloads);
    const at = site.declaredAt && site.position;
    return table.sites.push({ kind, subject, path, expected, line, column, file: details.file, at, ...checking }) - 1;
  });
}

function checkingOf(table: Table, site: Site, signatures: Signature[] | undefined): Partial<CarriedSite> {
  const { shapes, analysis } = table.generator;
  const carry = (id: number) => carryShape(table, id);
  if (site.place.at === "call") return { shape: carry(site.shape) };
  return {
    // A mismatch is told in the words of the overloads.
    ...(signatures && { expected: "" }),
    shape: signatures ? carryAnything(table) : carry(site.shape),
    className: signatures ? undefined : onlyClassOf(shapes, site.shape)?.name,
    overloads: signatures?.map((signature) => ({ ...mapSignature(signature, carry), own: undefined })),
    callee: site.callee,
    whole: site.whole,
    outside: site.outside,
    environment: site.environment,
    promisedBy: site.promisedBy,
    refined: analysis.refined.has(site.shape) || undefined,
    isLevel: isCollectionOfLevels(shapes, analysis, site.shape) || undefined,
    beyondBound: site.place.at === "expression" ? site.place.beyondBound : undefined,
  };
}
