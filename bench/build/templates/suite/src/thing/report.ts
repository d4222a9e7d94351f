import { type Money, sum } from "../shared/money.js";
import { type Thing, totalOf } from "./model.js";

export function reportOn(things: Thing[]): Record<Thing["status"], Money> {
  const totalFor = (status: Thing["status"]): Money =>
    sum(things.filter((thing) => thing.status === status).map(totalOf), "EUR");
  return { open: totalFor("open"), closed: totalFor("closed") };
}
