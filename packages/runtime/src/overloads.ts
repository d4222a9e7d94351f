import {
  UNION,
  type PackedList,
  type PackedShape,
  type PackedSignature,
  type PackedSite,
} from "../../shape/src/packed.js";
import { isChecking } from "./checks/budget.js";
import { isArray } from "./checks/read.js";
import { describeFault, type Finding } from "./explain/describe.js";
import { boundedly, type Search } from "./explain/faults.js";
import { load, type Module, type Table } from "./explain/module.js";
import { labelOf } from "./explain/scan.js";
import { faultIn, report } from "./report.js";

interface Match {
  /** A bit for each signature that takes the arguments. */
  matched: number;
  finding?: Finding | undefined;
}

/**
 * Matches arguments by number and type. The compiler also lets a function be passed to one that calls it with more
 * arguments, so a surplus is ignored where no signature is that long, or where it is what `map` and `forEach` add.
 */
export function match(module: Module, signatures: PackedSignature[], args: unknown[], search: Search): Match {
  const { shapes } = module;
  const lists = signatures.map(([parameters]) => shapes[parameters] as PackedList);
  const isIteration = args.length === 3 && typeof args[1] === "number" && isArray(args[2]);
  const allowsSurplus =
    isIteration || lists.every(([, , , rest, , head = []]) => rest < 0 && head.length < args.length);
  const misses: { index: number; finding: Finding; isOuter: boolean }[] = [];
  let matched = 0;
  lists.forEach(([, , , rest, minLength = 0, head = []], which) => {
    const hasSurplus = rest < 0 && args.slice(head.length).some((value) => value !== undefined);
    if ((hasSurplus && !allowsSurplus) || (args.length < minLength && lists.length > 1)) return;
    const names = signatures[which]![1];
    for (
      let index = 0;
      index < Math.max(minLength, rest < 0 ? Math.min(head.length, args.length) : args.length);
      index++
    ) {
      const fault = faultIn(module, { shape: shapes[head[index] ?? rest]!, value: args[index], depth: 0 }, search);
      if (!fault) continue;
      const name = index < head.length ? names[index]! : `${names.at(-1)}[${index - head.length}]`;
      const finding = describeFault(module, fault, name);
      misses.push({ index, finding, isOuter: finding.path === name });
      return;
    }
    matched |= 1 << which;
  });
  if (matched) return { matched };

  const [furthest] = [...misses].sort((a, b) => b.index - a.index || Number(a.isOuter) - Number(b.isOuter));
  if (!furthest) {
    const label = lists.map(labelOf).join(" | ");
    return { matched, finding: describeFault(module, { shape: 0, value: args, depth: 0, label }, "arguments") };
  }
  const alike = furthest.isOuter ? misses.filter(({ index }) => index === furthest.index) : [furthest];
  const expected = [...new Set(alike.map(({ finding }) => finding.expected))].join(" | ");
  return { matched, finding: { ...furthest.finding, expected } };
}

/** Called for arguments that no generated check passed. Returns the signatures that match, or all if the program goes on. */
export function refusedArguments(
  table: Table,
  index: number,
  args: ArrayLike<unknown>,
  frame: object,
  search = boundedly,
): number {
  if (isChecking()) return -1;
  const module = load(table);
  const site = module.sites[index]!;
  const { matched, finding } = match(module, site[9]!, Array.from(args), search);
  if (finding) report(module, site, finding, frame);
  return matched || -1;
}

/** Checks a result against the signatures in `matched`. Returns the value if the program goes on. */
export function checkResult(
  module: Module,
  site: PackedSite,
  results: number[],
  value: unknown,
  frame: object,
  search: Search,
): unknown {
  const arms = [...new Set(results)];
  const label = arms.map((id) => labelOf(module.shapes[id]!)).join(" | ");
  const shape: PackedShape = arms.length > 1 ? [UNION, label, arms] : module.shapes[arms[0]!]!;
  const fault = faultIn(module, { shape, value, depth: 0, label }, search);
  if (fault) report(module, site, describeFault(module, fault, "return"), frame);
  return value;
}

/** The generated checks may have missed a signature that takes a mock, so the arguments are matched again. */
export function refusedResult(
  table: Table,
  index: number,
  value: unknown,
  matched: number,
  args: ArrayLike<unknown>,
  frame: object,
  search = boundedly,
): unknown {
  const module = load(table);
  const site = module.sites[index]!;
  const signatures = site[9]!;
  const all = matched | match(module, signatures, Array.from(args), search).matched;
  const results = signatures.filter((_, which) => all & (1 << which)).map(([, , result]) => result);
  return checkResult(module, site, results, value, frame, search);
}
