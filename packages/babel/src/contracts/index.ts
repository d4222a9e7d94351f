import type { NodePath } from "@babel/core";
import type * as t from "@babel/types";
import { diagnostic, itemAt, present, type Diagnostic, type Gap, type Site, type SiteReport } from "@typewarden/shape";
import { spanOf } from "../ast.js";
import { planOf, type Plans } from "../inject/plan.js";
import type { Unit } from "../inject/unit.js";
import { checkOf, planPostconditions, type Contract } from "./check.js";
import { parseCondition } from "./condition.js";
import { planInvariants } from "./invariant.js";
import { commentsOf, contractTagsIn, exemptionOf, mentionsContracts, subjectOf, type ContractTag } from "./tags.js";

const kinds = { pre: "precondition", post: "postcondition", invariant: "invariant" } as const;
const paths = { pre: "arguments", post: "return", invariant: "this" };

/** Reads the contracts of a file and adds them to its functions' plans. `sites` tell which classes inherit invariants. */
export function planContracts(
  unit: Unit,
  program: NodePath<t.Program>,
  text: string,
  sites: Site[],
  plans: Plans,
): { reports: SiteReport[]; warnings: Diagnostic[] } {
  const reports: SiteReport[] = [];
  const warnings: Diagnostic[] = [];
  const subclasses = new Set(sites.flatMap(({ place }) => (place.at === "class" ? place.end : [])));
  if (subclasses.size === 0 && !mentionsContracts(text)) return { reports, warnings };

  const comments = (program.parent as t.File).comments ?? [];
  const tagsAt = new Map(comments.map((comment) => [comment.start, contractTagsIn(comment)]));
  const unclaimed = new Set([...tagsAt.values()].flat());
  const record = (tag: ContractTag, subject: string, expected: string, gap?: Gap): SiteReport => {
    const { name, position } = tag;
    const report: SiteReport = {
      kind: kinds[name],
      subject,
      path: paths[name],
      expected,
      position,
      gaps: gap ? [gap] : [],
      status: gap ? "unchecked" : "full",
    };
    reports.push(report);
    return report;
  };
  const reject = (tag: ContractTag, subject: string, cause: string) => {
    record(tag, subject, itemAt(tag.lines, 0), { cause: "prose", detail: cause });
    warnings.push(diagnostic("warning", tag.position, "bad-contract", tag.name, cause));
  };
  const claim = (path: NodePath, name: ContractTag["name"]): Contract[] =>
    commentsOf(path)
      .flatMap(({ start }) => tagsAt.get(start) ?? [])
      .flatMap((tag) => {
        if (tag.name !== name || !unclaimed.delete(tag)) return [];
        const [subject, exemption] = [subjectOf(path, text), exemptionOf(path)];
        const condition = exemption ? undefined : parseCondition(tag, path, unit.keys);
        if (typeof condition === "object")
          return { ...condition, site: record(tag, subject, condition.text.replace(/\s*\n\s*/g, " ")) };
        if (condition) reject(tag, subject, condition);
        else record(tag, subject, itemAt(tag.lines, 0), { cause: present(exemption) });
        return [];
      });

  program.traverse({
    Function(path) {
      for (const contract of claim(path, "pre")) planOf(plans, path.node).contractEntry.push(checkOf(unit, contract));
      const posts = claim(path, "post");
      if (posts.length > 0) planPostconditions(unit, posts, planOf(plans, path.node));
    },
    Class: {
      // After the methods, so that a refused precondition leaves no call under way.
      exit(path) {
        const invariants = claim(path, "invariant");
        if (invariants.length > 0 || subclasses.has(spanOf(path.node)[1]))
          planInvariants(unit, path, invariants, plans, text);
      },
    },
  });
  for (const tag of unclaimed) {
    reject(
      tag,
      "<module>",
      tag.name === "invariant" ? "it does not stand on a class" : "it does not stand on a function with a body",
    );
  }
  return { reports, warnings };
}
