import type * as t from "@babel/types";
import type { Site, Span } from "../../../shape/src/index.js";
import { uniqueName } from "../generate/output.js";
import type { Unit } from "./unit.js";

/** Something to do with a function's result, given the name of a variable that holds it. */
export type ExitStep = (result: () => t.Expression, whole: boolean) => t.Expression;

/** What is to be added to one function. */
export interface Plan {
  variables: string[];
  /** The guards of the parameters, then what contracts do on entry. */
  entry: t.Expression[];
  contractEntry: t.Expression[];
  /** The guard of the result, which comes before any other step. */
  result?: { site: Site; parsed: Span[] };
  yields?: Site;
  exit: ExitStep[];
  contractExit: ExitStep[];
  /** Runs when the body throws, or when the promise that it returns is rejected. */
  onThrow?: () => t.Expression;
}

export type Plans = Map<t.Function, Plan>;

export function planOf(plans: Plans, fn: t.Function): Plan {
  if (!plans.has(fn)) plans.set(fn, { variables: [], entry: [], contractEntry: [], exit: [], contractExit: [] });
  return plans.get(fn)!;
}

export function declareVariable(unit: Unit, owner: Pick<Plan, "variables">, stem: string): string {
  const name = uniqueName(unit.output, stem);
  owner.variables.push(name);
  return name;
}
