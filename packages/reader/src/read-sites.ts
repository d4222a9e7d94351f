import type { FileSites } from "@typewarden/shape";
import type { Checker, Node, SourceFile } from "./checker.js";
import { entryFinders, markEntry, withoutHandedOver } from "./entries/index.js";
import { createTables } from "./lower/table.js";
import { runSearches } from "./in-step.js";
import type { SiteOptions } from "./request.js";
import { seedsOf } from "./sites/accumulator.js";
import { argumentFinder } from "./sites/argument.js";
import { callbackFinder } from "./sites/callback.js";
import { castFinder } from "./sites/cast.js";
import { nowhere, type Context, type Finder, type Finding, type Search } from "./sites/context.js";
import { describeFindings } from "./sites/describe.js";
import { exemptions } from "./sites/exemption.js";
import { findExplicitCall } from "./sites/explicit.js";
import { inheritedInvariantFinder } from "./sites/invariant.js";
import { sparingMacros } from "./sites/macros.js";
import { propsFinder } from "./sites/props.js";
import { resultFinder } from "./sites/result.js";
import { assignmentFinder, initialiserFinder } from "./sites/write.js";
import { assignmentKinds, targetsOf } from "./syntax/assignment.js";
import { codeNodesOf } from "./syntax/nodes.js";

const finders: Finder[] = [
  argumentFinder,
  resultFinder,
  initialiserFinder,
  assignmentFinder,
  castFinder,
  callbackFinder,
  ...entryFinders,
  inheritedInvariantFinder,
  propsFinder,
];

// `is<T>` may stand without a call, as in `list.filter(is<T>)`.
const findersByKind = new Map<string, Finder[]>([["ExpressionWithTypeArguments", []]]);
for (const finder of finders) {
  for (const kind of finder.kinds) findersByKind.set(kind, [...(findersByKind.get(kind) ?? []), finder]);
}

/** Finds the sites of a file and reads their types. */
export function readSites(checker: Checker, file: SourceFile, options: SiteOptions): FileSites {
  // Guards run innermost first.
  const nodes = codeNodesOf(checker, file, (kind) => findersByKind.has(kind));
  const calls = nodes.filter((node) => checker.kindOf(node) === "CallExpression");
  const tables = createTables(checker, file);
  const findings: Finding[] = [];
  const context: Context = {
    checker,
    file,
    options,
    table: tables.guard,
    tables,
    assignedIn: (fn) => {
      const within = nodes.filter(
        (node) => node.pos >= fn.pos && node.end <= fn.end && assignmentKinds.includes(checker.kindOf(node)),
      );
      return new Set(within.flatMap((node) => targetsOf(checker, node)).flatMap(({ text }) => text ?? []));
    },
    seeds: seedsOf(checker, calls),
    exemptionOf: exemptions(checker),
    report: (finding) => findings.push(finding),
  };

  if (options.guards) sparingMacros(findAll(nodes, context), calls, context).forEach(context.report);
  for (const call of options.calls) {
    const node = nodes.find(
      (candidate) => candidate.end === call.span[1] && checker.startOf(candidate) === call.span[0],
    );
    if (node) findExplicitCall(node, call, context);
  }
  return describeFindings(findings, context);
}

/** The findings are in the order of the nodes, however many steps each search took. */
function findAll(nodes: Node[], context: Context): Finding[] {
  const { checker } = context;
  const reports: { order: number; finding: Finding }[] = [];
  function* searches(): Generator<Search> {
    let count = 0;
    for (const node of nodes) {
      for (const finder of findersByKind.get(checker.kindOf(node))!) {
        const order = count++;
        yield search(finder, node, context, (finding) => reports.push({ order, finding }));
      }
    }
  }
  runSearches(checker, searches());
  const findings = withoutHandedOver(
    reports.sort((a, b) => a.order - b.order).map(({ finding }) => finding),
    context,
  );
  const waking = findings.map((): Finding[] => []);
  runSearches(
    checker,
    findings.map((finding, i) => markEntry(finding, { ...context, report: (found) => waking[i]!.push(found) })),
  );
  return [...findings, ...waking.flat()];
}

/** The sites of exempt code are listed, but neither guarded nor warned about. */
function* search(finder: Finder, node: Node, context: Context, keep: Context["report"]): Search {
  const { checker, table, exemptionOf } = context;
  const exemption = exemptionOf(node);
  const report = (finding: Finding) => {
    const gap = exemption ?? (finding.kind === "argument" ? exemptionOf(finding.node) : undefined);
    keep(gap ? { ...finding, place: nowhere, gaps: [gap] } : finding);
  };
  const known = table.diagnostics.length;
  const steps = finder.find(node, { ...context, report }) ?? [];
  if (!exemption) return yield* steps;
  // Out of step, so that the warnings since are all its own.
  for (const wanted of steps) checker.prefetch?.(wanted);
  table.diagnostics.length = known;
}
