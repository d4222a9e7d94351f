/** What a guarded module carries for the runtime: its sites and shapes, with what the build has worked out about them. */
import type { KnownFault } from "./baseline.js";
import type {
  BuiltinShape,
  ListShape,
  Member,
  ObjectShape,
  ShapeBody,
  ShapeId,
  Signature,
  TemplateShape,
} from "./shape.js";
import type { Location, Position, SiteKind } from "./site.js";

/** A position in the list of functions that a module has beside its data. */
export type Link = number;

export interface CarriedModule {
  settings: ModuleSettings;
  sites: CarriedSite[];
  shapes: StoredShape[];
}

/** Stands for a shape in a module of shapes, to which `table` links. */
export interface SharedShape {
  kind: "shared";
  table: Link;
  id: ShapeId;
}

export type StoredShape = CarriedShape | SharedShape;

export interface ModuleSettings {
  /** Relative to the project. */
  file: string;
  readsGetters?: true;
  warns?: true;
  /** Absent where only secrets are hidden. */
  redact?: boolean | undefined;
  /** The project's folder. Only code that is built under `typewarden check` has it. */
  root?: string;
  /** A violation that is thrown is not also shown. */
  quiet?: true;
  /** Absent where none was chosen. The code is then built to rest, and the runtime decides. */
  mode?: "adaptive" | "bounded" | "exhaustive";
  /** The known faults of the module's sites. */
  baseline?: KnownFault[];
}

export interface CarriedSite {
  kind: SiteKind;
  subject: string;
  path: string;
  expected: string;
  line: number;
  column: number;
  /** Where the type is declared, if in another file. */
  file?: string;
  /** Where the site itself is, if its type is declared elsewhere. */
  at?: Position;
  /** Absent for a contract. That of overloads accepts everything. */
  shape?: ShapeId;
  overloads?: Signature[];
  /** The name of the callback that a `callback` site calls. */
  callee?: string;
  whole?: true;
  /** Its value is outside data. */
  outside?: true;
  /** Its value comes from an environment variable. */
  environment?: true;
  /** The function that requested a value which came by a promise. */
  promisedBy?: Location & { subject: string };
  /** Its type has a refinement, so it never rests. */
  refined?: true;
  /** The class whose instances the guard finds by `instanceof`, once the runtime has seen one. */
  className?: string;
  /** Its value is a collection of a large recursive type, and counts as a level of that. */
  isLevel?: true;
  /** A fault within the bound is left to the guard of the function that is being called. */
  beyondBound?: true;
}

/** A shape has no label where no message names it, or where its kind or value says as much. */
export type CarriedShape = { label?: string } & (
  | Exclude<ShapeBody, { kind: "object" | "list" | "builtin" | "union" | "refined" | "template" }>
  | CarriedObject
  | (ListShape & Container)
  | (BuiltinShape & Container)
  | CarriedUnion
  | { kind: "refined"; base: ShapeId; rules: { label: string; test: Link; message?: string }[]; message?: string }
  /** `tests` has one for each hole, where any is refined. */
  | (Omit<TemplateShape, "rules"> & { tests?: Link[] })
);

/** How a shape with contents draws on the budget. */
export interface Container {
  /** It counts as a level of a recursive type. */
  level?: true;
  /** Its entries do. */
  holdsLevels?: true;
}

export interface CarriedObject extends Omit<ObjectShape, "members">, Container {
  members: CarriedMember[];
  /** The shapes that hold its members in its place, until it is decoded. */
  runs?: ShapeId[];
}

/** One that the project declares has `declaredIn` and a position. The members of a type share the former, which is stored once. */
export interface CarriedMember extends Omit<Member, "declared" | "fallback">, Partial<Position> {
  declaredIn?: { owner: string; file: string };
  /** Gives the key, where that is a constant of the module. */
  constant?: Link;
}

export interface CarriedUnion {
  kind: "union";
  /** The arms that are no literal and have no discriminant. */
  arms: ShapeId[];
  literals?: (string | number | boolean)[];
  /** The member that tells the other arms apart. `tags` has its shape in each of them. */
  discriminant?: { key: string; arms: ShapeId[]; tags: ShapeId[] };
}
