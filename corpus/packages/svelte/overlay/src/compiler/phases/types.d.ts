import type { Program } from "estree";
import type { AST, ReactiveStatement } from "#compiler";
import type { Scope, ScopeRoot } from "./scope.js";

export type { ReactiveStatement };

export interface Scoped {
  scope: Scope;
  scopes: Map<AST.SvelteNode, Scope>;
}

export type Js = Scoped & { ast: Program; has_await: boolean };
export type Template = Scoped & { ast: AST.Fragment };

export interface Analysis {
  name: string;
  module: Js;
  runes: boolean;
  tracing: boolean;
  comments: AST.JSComment[];
}

/** A module's analysis is passed under this type too, so what only a component has is optional. */
export interface ComponentAnalysis extends Analysis {
  root?: ScopeRoot;
  instance?: Js;
  template?: Template;
  source?: string;
  reactive_statements?: Map<object, ReactiveStatement>;
}
