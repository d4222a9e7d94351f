import { armsOf, mapChildren, mapSignature, type FileSites, type ShapeId, type Site } from "@typewarden/shape";
import { minimize } from "./lower/minimize.js";

/** The sites of the first of two readings of a file, each accepting what it does in either. */
export function eitherOf(own: FileSites, other: FileSites): FileSites {
  const shift = (id: ShapeId) => id + own.shapes.length;
  const all = [...own.shapes, ...other.shapes.map((shape) => mapChildren(shape, shift))];
  const { shapes, rename } = minimize(all, [...all.keys()]);
  const keyOf = ({ kind, path, position }: Site) => `${kind} ${path} ${position.line} ${position.column}`;
  const twins = new Map(other.sites.map((site) => [keyOf(site), renamed(site, (id) => rename(shift(id)))]));

  const sites = own.sites.map((first): Site => {
    const site = renamed(first, rename);
    const twin = twins.get(keyOf(site));
    const { place } = site;
    // A validator gives one verdict, whoever calls it.
    if (!twin || place.at === "nowhere" || place.at === "call" || twin.shape === site.shape) return site;
    if (twin.place.at === "nowhere") return { ...site, shape: -1, place: twin.place, gaps: twin.gaps };
    const arms = [...new Set([site.shape, twin.shape].flatMap((id) => armsOf(shapes, id)))];
    const shape = shapes.push({ kind: "union", arms, label: site.expected }) - 1;
    if (place.at !== "overloads" || twin.place.at !== "overloads") return { ...site, shape };
    return { ...site, shape, place: { ...place, signatures: [...place.signatures, ...twin.place.signatures] } };
  });
  return { ...own, shapes, sites };
}

/** The sites of two readings of a file that have none in common. */
export function bothOf(one: FileSites, other: FileSites): FileSites {
  const shift = (id: ShapeId) => id + one.shapes.length;
  return {
    shapes: [...one.shapes, ...other.shapes.map((shape) => mapChildren(shape, shift))],
    sites: [...one.sites, ...other.sites.map((site) => renamed(site, shift))],
    diagnostics: [...one.diagnostics, ...other.diagnostics],
  };
}

function renamed(site: Site, rename: (id: ShapeId) => ShapeId): Site {
  const { place } = site;
  if (place.at === "nowhere") return site;
  const signatures = place.at === "overloads" && place.signatures.map((it) => mapSignature(it, rename));
  return { ...site, shape: rename(site.shape), place: { ...place, ...(signatures && { signatures }) } };
}
