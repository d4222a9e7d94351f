import type { ShapeId } from "@typewarden/shape";
import * as packed from "../../../shape/src/packed.js";
import { use, type Generator } from "../generate/generator.js";
import { declare, uniqueName } from "../generate/output.js";

/** The shapes and sites that a module carries for the runtime, in the making. */
export interface Packer {
  generator: Generator;
  /** The name of the table function, once something refers to it. */
  name?: string;
  sites: packed.PackedSite[];
  shapes: packed.PackedShape[];
  refs: Map<ShapeId | string, packed.Ref>;
  links: string[];
  pending: (() => void)[];
}

export function createPacker(generator: Generator): Packer {
  return {
    generator,
    sites: [],
    shapes: [0, "function", [packed.TEST, "required", null, 1]],
    refs: new Map(),
    links: [],
    pending: [],
  };
}

export function tableOf(packer: Packer): string {
  const { generator } = packer;
  // The other links are made when the table is written, so this one comes first.
  if (generator.warns) link(packer, use(generator, "handle"));
  return (packer.name ??= uniqueName(generator.output, "shapes"));
}

export function reserve(packer: Packer, key: ShapeId | string, make: () => packed.PackedShape): packed.Ref {
  if (!packer.refs.has(key)) {
    const ref = packer.shapes.push(0) - 1;
    packer.refs.set(key, ref);
    packer.pending.push(() => (packer.shapes[ref] = make()));
  }
  return packer.refs.get(key)!;
}

export function link(packer: Packer, name: string): packed.Link {
  return packer.links.includes(name) ? packer.links.indexOf(name) + 1 : packer.links.push(name);
}

export function linkTo(packer: Packer, expression: string): packed.Link {
  const name = declare(packer.generator.output, "test", expression, () => `(value) { return ${expression}; }`);
  return link(packer, name);
}

/** Links a test that may throw, on a hostile proxy or in a rule. Then a guard passes and a validator fails. */
export function linkSafely(packer: Packer, expression: string): packed.Link {
  const { generator } = packer;
  const rethrow = expression.includes(`${generator.output.prefix}rule(`)
    ? `${use(generator, "rethrowSetupError")}(error);`
    : "";
  const source = `(value, flags) { try { return ${expression}; } catch (error) { ${rethrow} return ${!generator.strict}; } }`;
  return link(
    packer,
    declare(generator.output, "test", source, () => source),
  );
}

/** Drops the trailing entries that the runtime assumes. */
export function trimmed<Tuple extends unknown[]>(tuple: Tuple, keep: number): Tuple {
  const isAssumed = (entry: unknown) =>
    entry === undefined || entry === null || entry === 0 || (Array.isArray(entry) && entry.length === 0);
  while (tuple.length > keep && isAssumed(tuple.at(-1))) tuple.pop();
  return tuple;
}
