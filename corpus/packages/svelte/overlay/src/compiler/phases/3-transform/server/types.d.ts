import type * as Walk from "zimmerframe";
import type { AST, Namespace } from "#compiler";
import type { TransformState } from "../types.js";

export interface ServerTransformState extends TransformState {
  legacy_reactive_statements: Map<object, object>;
}
export interface ComponentServerTransformState extends ServerTransformState {
  namespace: Namespace;
  preserve_whitespace: boolean;
}

type Walking<State> = { context: Walk.Context<AST.SvelteNode, State>; visitors: Walk.Visitors<AST.SvelteNode, State> };

export type Context = Walking<ServerTransformState>["context"];
export type Visitors = Walking<ServerTransformState>["visitors"];
export type ComponentContext = Walking<ComponentServerTransformState>["context"];
export type ComponentVisitors = Walking<ComponentServerTransformState>["visitors"];
