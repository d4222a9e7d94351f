import type { MappedCode } from "../utils/mapped_code.js";

export interface Source {
  source: string;
  get_location(offset: number): { line: number; column: number };
  file_basename: string | null;
}

export interface SourceUpdate {
  string?: string;
  dependencies?: string[];
}

export interface Replacement {
  offset: number;
  length: number;
  replacement: MappedCode;
}
