import { accept, refuse, type Result } from "../shared/result.js";
import type { Store } from "../shared/store.js";
import type { Thing, ThingLine } from "./model.js";

export async function openThing(store: Store<Thing>, id: string, lines: ThingLine[]): Promise<Result<Thing>> {
  if (await store.get(id)) return refuse(`${id} exists`);
  const thing: Thing = { id, status: "open", lines };
  await store.put(thing);
  return accept(thing);
}

export async function closeThing(store: Store<Thing>, id: string, note?: string): Promise<Result<Thing>> {
  const thing = await store.get(id);
  if (thing?.status !== "open") return refuse(`${id} is not open`);
  const closed: Thing = { ...thing, status: "closed", note };
  await store.put(closed);
  return accept(closed);
}
