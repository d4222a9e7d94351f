import type { PackedModule } from "../../../shape/src/packed.js";

/** A generated function that the packed shapes refer to. */
export type Linked = (value: unknown) => unknown;

/** The function by which a guarded module hands over its packed shapes and their links. */
export interface Table {
  (): [json: string, ...links: Linked[]];
  loaded?: Module;
}

export interface Module extends PackedModule {
  links: Linked[];
  /** A minifier has renamed the table, and so the program's classes too. */
  minified: boolean;
  /** Read as the program would, where a passive read cannot see what a proxy makes up. */
  confirming?: boolean;
  /** The flags that let a member be absent, if more than `OPTIONAL`. */
  absentIf?: number;
}

export function load(table: Table): Module {
  const [json, ...links] = table();
  return (table.loaded ??= { ...(JSON.parse(json) as PackedModule), links, minified: !table.name[4] });
}
