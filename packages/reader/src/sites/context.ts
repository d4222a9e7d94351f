import type { Gap, Place, ShapeId, SiteKind } from "@typewarden/shape";
import type { Checker, Node, SourceFile, Wanted } from "../checker.js";
import type { Table, Tables } from "../lower/table.js";
import type { SiteOptions } from "../request.js";

/** A site as a finder describes it. */
export interface Finding {
  kind: SiteKind;
  /** Gives the site its position. */
  node: Node;
  /** The function or class that the site belongs to. Default: the one around `node`. */
  owner?: Node;
  /** In the place of the owner's name. */
  subject?: string;
  /** Where the type is written, if not at `node`. */
  declaration?: Node | undefined;
  path: string;
  /** The name of the callback that a `callback` site calls. */
  callee?: string;
  /** Default: the shape's label. */
  expected?: string | undefined;
  shape: ShapeId;
  place: Place;
  whole?: boolean | undefined;
  /** The program takes the value on trust here. Casts, awaits, reads and whole checks need not say so. */
  entry?: boolean;
  /** The expression that is checked. If it is written or returned straight away, the guard of that checks it instead. */
  handedOver?: Node | undefined;
  gaps?: Gap[];
}

export interface Context {
  checker: Checker;
  file: SourceFile;
  options: SiteOptions;
  /** The table for guards. */
  table: Table;
  tables: Tables;
  /** The names that are assigned to within a function. */
  assignedIn: (fn: Node) => ReadonlySet<string>;
  /** For a function that `reduce` calls, the first value, where that is only asserted to have its type. */
  seeds: ReadonlyMap<Node, Node>;
  /** Why the code at a node is left alone, if it is. */
  exemptionOf: (node: Node) => Gap | undefined;
  report: (finding: Finding) => void;
}

/**
 * Yields what it is about to ask the checker. All searches advance in step, so that an engine in another process answers
 * them in one round trip. The table's cursor does not survive a `yield`.
 */
export type Search<Result = void> = Generator<Wanted, Result>;

/** Finds one kind of site at the nodes of the given kinds. */
export interface Finder {
  kinds: readonly string[];
  find: (node: Node, context: Context) => Search | void;
}

export const nowhere: Place = { at: "nowhere" };
