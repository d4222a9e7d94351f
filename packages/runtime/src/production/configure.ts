import { state, type ViolationHandler } from "./state.js";

export interface Configuration {
  /** What a failed guard does. `undefined` goes back to what the build chose. */
  onViolation?: ViolationHandler | undefined;
}

export function configure(configuration: Configuration): void {
  const unknown = Object.keys(configuration).find((key) => key !== "onViolation");
  if (unknown !== undefined) {
    throw new TypeError(`configure() has no setting ${JSON.stringify(unknown)}. Its one setting is onViolation.`);
  }
  const { onViolation } = configuration;
  if (
    onViolation !== undefined &&
    onViolation !== "throw" &&
    onViolation !== "warn" &&
    typeof onViolation !== "function"
  ) {
    throw new TypeError('onViolation must be "throw", "warn" or a function.');
  }
  if ("onViolation" in configuration) state.onViolation = onViolation;
}
