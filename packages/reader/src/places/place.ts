import type { Gap, GapCause, Place as Placement, ShapeId, SiteKind } from "@typewarden/shape";
import type { Checker, Type } from "../checker.js";
import { shapeOfDeclaration } from "../lower/annotation.js";
import type { Table, Tables } from "../lower/table.js";
import type { SiteOptions } from "../request.js";
import type { Kind, Node, SourceFile } from "../syntax/node.js";
import { spanOf, textOf } from "../syntax/text.js";

/** What happens to a value at a place. The tables in `rules` say what follows from that. */
export type Role =
  /** A written type, to which no expression of this file gives its value: `this`, overloads, props, a predicate's claim. */
  | "signature"
  | "parameter"
  /** A variable, field or element whose type is written. */
  | "stored"
  /** What a function with a written type returns or yields. */
  | "exit"
  /** A variable, field or element whose type is only inferred, or one that a package's setter stands behind. */
  | "inferred"
  /** What a function returns whose type is only that of the parameter which it is passed to. */
  | "expected-exit"
  /** An argument that no guard stands behind. */
  | "argument"
  /** An argument that the function's own guard will see. */
  | "passed"
  /** An argument whose members `Object.assign` copies. */
  | "copied"
  /** A cast of what the compiler knows nothing about, or a `satisfies`. */
  | "cast"
  /** A `!`, or a cast of a value that has a type. */
  | "assertion"
  /** The program is handed a value: by a call, by reading it, or as a callback's parameter. */
  | "arrival"
  /** The same for what a promise or an iterator gives. */
  | "settled"
  /** The author forced a value past the compiler. */
  | "override";

/** What is said of a site, and where its guard goes. */
export interface Description {
  kind: SiteKind;
  /** Gives the site its position. */
  node: Node;
  /** The function or class that the site belongs to. Default: the one around `node`. */
  owner?: Node | undefined;
  /** In the place of the owner's name. */
  subject?: string | undefined;
  /** Where the type is written, if not at `node`. */
  declaration?: Node | undefined;
  path: string;
  /** The name of the callback that a `callback` site calls. */
  callee?: string;
  /** Default: the shape's label. */
  expected?: string | undefined;
  placement: Placement;
  gaps?: Gap[];
}

/** A place in the code that may become a site. */
export interface Place extends Description {
  role: Role;
  /** The expressions whose values come here, or the declaration that is given one. */
  values: readonly Node[];
  /** The type that they are to have. */
  type: Type | undefined;
  /** Reads the type, where the program answers for all of it. Otherwise only as much is checked as is of its choosing. */
  lower?: (table: Table) => ShapeId;
  /** The expression that shows what the program chose. Default: the first value. */
  chooser?: Node;
  /** Makes several sites of one, such as one for each name in a pattern. */
  divide?: (table: Table, finding: Finding) => Finding[];
}

/** A site whose type has been read. */
export interface Finding extends Description {
  role: Role;
  values: readonly Node[];
  shape: ShapeId;
  isEntry?: boolean;
  isOutside?: boolean;
  isWhole?: boolean;
  isEnvironment?: boolean;
  /** The function that asked for a value that came by a promise. */
  request?: Node | undefined;
}

export interface Context {
  checker: Checker;
  file: SourceFile;
  options: SiteOptions;
  tables: Tables;
}

/** Names the places of one sort at a node. */
export type Finder<K extends Kind> = (node: Node<K>, context: Context) => Place[];

export const nowhere: Placement = { at: "nowhere" };

export function around(expression: Node): Placement {
  return { at: "expression", span: spanOf(expression) };
}

/** A place that is listed, and has no guard. */
export function unguarded(cause: GapCause): Pick<Description, "placement" | "gaps"> {
  return { placement: nowhere, gaps: [{ cause }] };
}

/** The parts of a place that a written type gives it. */
export function writtenType(
  checker: Checker,
  annotation: Node,
): Pick<Place, "type" | "expected"> & Required<Pick<Place, "lower">> {
  const type = checker.typeFromAnnotation(annotation);
  return { type, expected: textOf(annotation), lower: (table) => shapeOfDeclaration(table, type, annotation) };
}
