export * from "./src/index";
export * from "./src/ajax/index";
export * from "./src/fetch/index";
export * from "./src/testing/index";
export * from "./src/webSocket/index";
