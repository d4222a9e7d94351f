import { MINIFIED, type PackedModule, type PackedShape, type PackedSite } from "../../../shape/src/packed.js";
import type { Part } from "./parts.js";

/** A generated function that the packed shapes refer to. A test may ask from the module's flags how to read. */
export type Linked = (value: unknown, flags?: number) => unknown;

/** The function by which a guarded module hands over its packed shapes and their links. */
export interface Table {
  (): [json: string, ...links: Linked[]];
  loaded?: Module;
}

export interface Module {
  file: string;
  flags: number;
  sites: PackedSite[];
  shapes: PackedShape[];
  links: Linked[];
}

export function load(table: Table): Module {
  if (table.loaded) return table.loaded;
  const links = table() as Linked[];
  const [file, flags, sites, shapes] = JSON.parse(links[0] as unknown as string) as PackedModule;
  return (table.loaded = { file, flags: table.name[4] ? flags : flags | MINIFIED, sites, shapes, links });
}

/** A value at one of the module's sites. */
export function rootOf(module: Module, site: PackedSite, value: unknown, depth: number): Part {
  return { shape: module.shapes[site[4]]!, value, depth, label: site[3] };
}
