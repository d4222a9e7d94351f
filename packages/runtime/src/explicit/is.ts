import { createJudge } from "../explain/exhaustive.js";
import { load, rootOf, type Table } from "../explain/module.js";

/** Decides for a generated validator that has given up. */
export function judge(table: Table, index: number, value: unknown): boolean {
  const module = load(table);
  return createJudge(module)(rootOf(module, module.sites[index]!, value, -1));
}
