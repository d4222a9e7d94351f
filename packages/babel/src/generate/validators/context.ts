import type * as t from "@babel/types";
import type { ShapeId } from "@typewarden/shape";
import { string } from "../../ast.js";
import type { Settings } from "../../config/settings.js";
import { analyse } from "../analysis.js";
import type { Generator } from "../generator.js";
import { withInputShapes } from "./defaults.js";

/** Writes the validators of one module. */
export interface Validators extends Generator {
  settings: Settings;
  /** Relative to the project. */
  file: string;
  /** What `parse` takes for a shape, where that differs: a value that may lack the members which have defaults. */
  inputs: Map<ShapeId, ShapeId>;
}

export function createValidators(generator: Generator, settings: Settings, file: string): Validators {
  const { shapes, inputs } = withInputShapes(generator.shapes);
  const analysis = inputs.size > 0 ? analyse(shapes) : generator.analysis;
  return { ...generator, shapes, analysis, settings, file, inputs };
}

/** Whether errors may hold values and the project's paths. */
export function reveals({ settings }: Validators): boolean {
  return !settings.production || settings.redact === false;
}

/** A type's text for a message. One that is written as `import("./a.js").User` holds a path, even where the text is cut. */
export function typeText(generator: Validators, text: string): t.Expression {
  return string(reveals(generator) ? text : text.replace(/\bimport\(\s*["'`][^)]*\)?\.?/g, ""));
}
