import type * as Walk from "zimmerframe";
import type { AST, ReactiveStatement, StateField, ValidatedCompileOptions } from "#compiler";
import type { ComponentAnalysis, Scoped } from "../types.js";

export interface AnalysisState extends Scoped {
  analysis: ComponentAnalysis;
  options: ValidatedCompileOptions;
  state_fields: Map<string, StateField>;
  function_depth: number;
  reactive_statement: ReactiveStatement | null;
}

export type Context<State = AnalysisState> = Walk.Context<AST.SvelteNode, State>;
export type Visitors<State = AnalysisState> = Walk.Visitors<AST.SvelteNode, State>;
