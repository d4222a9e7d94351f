import type { Node } from "estree";
import type * as Walk from "zimmerframe";
import type { AST } from "#compiler";
import type { TransformState } from "../types.js";

export type ClientTransformState = TransformState & { in_constructor: boolean; transform: Record<string, object> };
export type ComponentClientTransformState = ClientTransformState & { hoisted: Node[]; events: Set<string> };

export type Context = Walk.Context<AST.SvelteNode, ClientTransformState>;
export type ComponentContext = Walk.Context<AST.SvelteNode, ComponentClientTransformState>;
export type Visitors = Walk.Visitors<AST.SvelteNode, ClientTransformState>;
