// Svelte's JSDoc imports declaration files that its npm package leaves out. These stand in for them: published types
// are passed on, and the internal ones give the main members of the objects that the compiler builds.
import type { AST, CompileOptions, ModuleCompileOptions } from "svelte/compiler";
import type { CallExpression, Node, PrivateIdentifier } from "estree";
import type { Binding } from "./phases/scope.js";

export type { AST, CompileError, CompileOptions, CompileResult, ModuleCompileOptions, Warning } from "svelte/compiler";
export type { Binding, Scope } from "./phases/scope.js";

export type Namespace = NonNullable<AST.SvelteOptions["namespace"]>;
export type CssHashGetter = NonNullable<CompileOptions["cssHash"]>;
export type BindingKind = string;
export type DeclarationKind = string;

export type ValidatedModuleCompileOptions = Required<
  Pick<ModuleCompileOptions, "dev" | "generate" | "filename" | "warningFilter">
>;
export type ValidatedCompileOptions = ValidatedModuleCompileOptions &
  Pick<CompileOptions, "namespace" | "cssHash" | "preserveWhitespace">;

export interface StateField {
  type: string;
  node: Node;
  key: PrivateIdentifier;
  value: CallExpression;
}

export interface ReactiveStatement {
  assignments: Set<Binding>;
  dependencies: Binding[];
}
