import { request } from "../../shared/http";
import type { Page } from "../../shared/types";
import type { Thing, ThingDraft, ThingFilter } from "./model";

export function listThings({ search, status }: ThingFilter, signal?: AbortSignal): Promise<Page<Thing>> {
  return request<Page<Thing>>("thing", { query: { search, status }, signal });
}

export async function saveThing(id: string, draft: ThingDraft): Promise<Thing> {
  return await request<Thing>(`thing/${id}`, { method: "PUT", body: draft });
}

export async function removeThing(id: string): Promise<void> {
  await request<unknown>(`thing/${id}`, { method: "DELETE" });
}
