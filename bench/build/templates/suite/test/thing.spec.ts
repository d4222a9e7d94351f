import assert from "node:assert/strict";
import { test } from "node:test";
import { Store } from "../src/shared/store.js";
import type { Thing, ThingLine } from "../src/thing/model.js";
import { reportOn } from "../src/thing/report.js";
import { closeThing, openThing } from "../src/thing/service.js";

const lines: ThingLine[] = [{ label: "paper", quantity: 3, price: { cents: 250, currency: "EUR" } }];

test("an id is used once", async () => {
  const store = new Store<Thing>();
  assert.equal((await openThing(store, "a", lines)).ok, true);
  assert.deepEqual(await openThing(store, "a", lines), { ok: false, reason: "a exists" });
});

test("only what is open can be closed", async () => {
  const store = new Store<Thing>();
  await openThing(store, "a", lines);
  assert.equal((await closeThing(store, "a", "paid")).ok, true);
  assert.equal((await closeThing(store, "a")).ok, false);
});

test("the report adds up by status", async () => {
  const store = new Store<Thing>();
  for (let index = 0; index < 50; index++) await openThing(store, `n${index}`, lines);
  await closeThing(store, "n7");
  const { open, closed } = reportOn(await store.all());
  assert.deepEqual([open.cents, closed.cents], [49 * 750, 750]);
});
