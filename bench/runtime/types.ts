export type Primitive = string | number;

export interface Flat {
  id: number;
  name: string;
  email: string;
  active: boolean;
  score: number;
  role: "admin" | "member" | "guest";
  nickname?: string;
}

export interface Order {
  id: string;
  paid: boolean;
  total: number;
  customer: { name: string; email: string; address: { street: string; city: string; zip: string } };
  items: { sku: string; count: number; price: number }[];
}

export type Points = { x: number; y: number }[];

export type Union =
  | { kind: "click"; at: number; x: number }
  | { kind: "scroll"; at: number; top: number }
  | { kind: "key"; at: number; code: string }
  | { kind: "focus"; at: number; field: string }
  | { kind: "blur"; at: number; dirty: boolean }
  | { kind: "load"; at: number; url: string }
  | { kind: "error"; at: number; message: string }
  | { kind: "resize"; at: number; width: number }
  | { kind: "drag"; at: number; distance: number }
  | { kind: "drop"; at: number; files: number }
  | { kind: "copy"; at: number; text: string }
  | { kind: "paste"; at: number; plain: boolean }
  | { kind: "play"; at: number; track: string }
  | { kind: "pause"; at: number; elapsed: number }
  | { kind: "seek"; at: number; to: number }
  | { kind: "zoom"; at: number; scale: number }
  | { kind: "open"; at: number; dialog: string }
  | { kind: "close"; at: number; saved: boolean }
  | { kind: "submit"; at: number; form: string }
  | { kind: "reset"; at: number; confirmed: boolean };

export interface Tree {
  value: number;
  children: Tree[];
}
