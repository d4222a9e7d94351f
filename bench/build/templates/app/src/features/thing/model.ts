import type { Money, User } from "../../shared/types";

export const thingStatuses = ["draft", "open", "closed"] as const;
export type ThingStatus = (typeof thingStatuses)[number];

export type ThingEvent =
  | { kind: "created"; at: string }
  | { kind: "renamed"; at: string; from: string }
  | { kind: "assigned"; at: string; to: User };

export interface Thing {
  id: string;
  title: string;
  status: ThingStatus;
  price: Money;
  owner: User | null;
  tags: string[];
  note?: string;
  history: ThingEvent[];
}

export type ThingDraft = Pick<Thing, "title" | "status" | "note">;

export interface ThingFilter {
  search: string;
  status?: ThingStatus;
}

export function problemsOf(draft: ThingDraft): Partial<Record<keyof ThingDraft, string>> {
  return draft.title.trim() === "" ? { title: "A title is needed." } : {};
}
