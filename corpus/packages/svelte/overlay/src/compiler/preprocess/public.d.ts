export type { MarkupPreprocessor, Preprocessor, PreprocessorGroup, Processed } from "svelte/compiler";
