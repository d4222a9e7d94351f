// A timer's handle is a number in browsers and an object on Node, and code for both is typed for one.
import type { ShapeId } from "@typewarden/shape";
import { useOf } from "../../flow/use.js";
import { isCallTo, timerSetters } from "../../knowledge/language.js";
import { toAnything } from "../../lower/widen.js";
import { withoutTypes } from "../../syntax/expressions.js";
import type { Case } from "./index.js";

const unchecked = toAnything("timer");

export function timerHandle(shape: ShapeId, { table, value }: Case): ShapeId {
  return isCallTo(withoutTypes(value), timerSetters) ? unchecked(table, shape) : shape;
}

export function clearedTimer(shape: ShapeId, { table, value }: Case): ShapeId {
  return useOf(value).isTimer ? unchecked(table, shape) : shape;
}
