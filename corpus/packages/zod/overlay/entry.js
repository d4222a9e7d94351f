export * as v4 from "./src/v4/classic/external.ts";
export * as mini from "./src/v4/mini/external.ts";
export * as v3 from "./src/v3/external.ts";
