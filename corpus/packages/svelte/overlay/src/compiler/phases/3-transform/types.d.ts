import type { StateField, ValidatedModuleCompileOptions } from "#compiler";
import type { Analysis, Scoped } from "../types.js";

export interface TransformState extends Scoped {
  analysis: Analysis;
  options: ValidatedModuleCompileOptions;
  state_fields: Map<string, StateField>;
}
