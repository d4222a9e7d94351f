import type { PackedModule, PackedShape, PackedSite } from "../../../shape/src/packed.js";

/** A generated function that the packed shapes refer to. */
export type Linked = (value: unknown) => unknown;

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
  /** A minifier has renamed the table, and so the program's classes too. */
  minified: boolean;
  /** Read as the program would, where a passive read cannot see what a proxy makes up. */
  confirming?: boolean;
  /** The flags that let a member be absent, if more than `OPTIONAL`. */
  absentIf?: number;
}

export function load(table: Table): Module {
  if (!table.loaded) {
    const [json, ...links] = table();
    const [file, flags, sites, shapes] = JSON.parse(json) as PackedModule;
    table.loaded = { file, flags, sites, shapes, links, minified: table.name.length < 5 };
  }
  return table.loaded;
}
