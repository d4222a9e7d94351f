import { createJudge } from "../explain/exhaustive.js";
import { load, type Module, type Table } from "../explain/module.js";
import type { Part } from "../explain/parts.js";

export function rootOf(module: Module, index: number, value: unknown): Part {
  const site = module.sites[index]!;
  return { shape: module.shapes[site[4]]!, value, depth: -1, label: site[3] };
}

/** Decides for a generated validator that has given up. */
export function judge(table: Table, index: number, value: unknown): boolean {
  const module = load(table);
  return createJudge(module)(rootOf(module, index, value));
}
