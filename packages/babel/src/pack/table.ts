import type * as t from "@babel/types";
import {
  pack,
  type CarriedShape,
  type CarriedSite,
  type Link,
  type ModuleSettings,
  type ShapeId,
  type SiteDescription,
  type StoredShape,
} from "@typewarden/shape";
import { array, arrow, identifier, returning, string } from "../ast.js";
import type { Generator } from "../generate/generator.js";
import { functionOf } from "../generate/output.js";
import { type ModuleFormat, share } from "./shared.js";

/** What a module carries for the runtime, in the making. */
export interface Table {
  generator: Generator;
  /** Of the function that hands it over. */
  name: string;
  isUsed: boolean;
  sites: CarriedSite[];
  /** Each site's position in `sites`. */
  numbers: Map<SiteDescription, number>;
  /** Only the shapes that the sites reach are carried, under new ids. They are made last, so that none recurses here. */
  ids: Map<ShapeId, ShapeId>;
  shapes: ((root: string) => CarriedShape)[];
  links: Map<string, t.Expression>;
  shared?: Shared | undefined;
}

/** The modules of shapes, in a host that can load them. */
export interface Shared {
  /** How the module names their folder. */
  folder: string;
  format: ModuleFormat;
  /** For the specifier of each that the module imports, its variable. */
  imports: Map<string, string>;
  /** The texts of all that it needs, directly or not. */
  modules: Record<string, string>;
}

export function createTable(generator: Generator, stem: string): Table {
  const name = generator.output.prefix + stem;
  return {
    generator,
    name,
    isUsed: false,
    sites: [],
    numbers: new Map(),
    ids: new Map(),
    shapes: [],
    links: new Map(),
  };
}

export function tableOf(table: Table): t.Expression {
  table.isUsed = true;
  return identifier(table.name);
}

/** Has the module hand over the function `value => body`, once for each key. */
export function linkTo({ links }: Table, key: string, parameters: string[], body: () => t.Expression): Link {
  if (!links.has(key)) links.set(key, arrow(parameters, body()));
  return [...links.keys()].indexOf(key);
}

/** The function that hands the table over, if anything uses it. Its data is a string, which costs nothing until it is needed. */
export function writeTable(table: Table, settings: ModuleSettings, root: string): t.FunctionDeclaration[] {
  if (!table.isUsed) return [];
  const shapes: CarriedShape[] = [];
  const roots = table.shapes.length;
  for (const make of table.shapes) shapes.push(make(root));
  const packed = string(pack({ settings, sites: table.sites, shapes: withoutShared(table, shapes, roots) }));
  return [functionOf(table.name, [], [returning(array([packed, ...table.links.values()]))])];
}

function withoutShared({ shared, links, generator }: Table, all: CarriedShape[], roots: number): StoredShape[] {
  if (!shared) return all;
  const { shapes, modules } = share(all, roots, shared.format, (module) => {
    const specifier = `${shared.folder}/${module}`;
    if (!links.has(specifier)) {
      const name = `${generator.output.prefix}shapes${shared.imports.size}`;
      shared.imports.set(specifier, name);
      links.set(specifier, identifier(name));
    }
    return [...links.keys()].indexOf(specifier);
  });
  shared.modules = modules;
  return shapes;
}
