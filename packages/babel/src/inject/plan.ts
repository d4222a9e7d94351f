import type * as t from "@babel/types";
import { remembered, type Site } from "@typewarden/shape";
import { uniqueName } from "../generate/output.js";
import type { Unit } from "./unit.js";

/** Something to do with a function's result, given a way to refer to it. */
type ExitStep = (result: () => t.Expression) => t.Expression;

/** What is to be added to one function. */
export interface Plan {
  fn: t.Function;
  variables: string[];
  /** The guards of the parameters, then what contracts do on entry. */
  entry: t.Expression[];
  contractEntry: t.Expression[];
  /** The guard of the result, which comes before the exit steps. */
  result?: Site;
  yields?: Site;
  exit: ExitStep[];
  contractExit: ExitStep[];
  /** Runs once on every way out, before any step that may throw. A rejected promise counts as thrown. */
  leave?: (how: "returned" | "threw") => t.Expression;
}

export type Plans = Map<t.Function, Plan>;

export function planOf(plans: Plans, fn: t.Function): Plan {
  return remembered(plans, fn, () => ({ fn, variables: [], entry: [], contractEntry: [], exit: [], contractExit: [] }));
}

/** Whether more than the result's guard happens on the way out. */
export function hasExitSteps({ exit, contractExit, leave }: Plan): boolean {
  return exit.length + contractExit.length > 0 || leave !== undefined;
}

export function declareVariable(unit: Unit, owner: Pick<Plan, "variables">, stem: string): string {
  const name = uniqueName(unit.output, stem);
  owner.variables.push(name);
  return name;
}
