export function isUncheckedFile(text: string): boolean {
  return text.includes("@unchecked-file") && /^\uFEFF?[ \t]*(\/\*\*|\*)[^\n"'`]*@unchecked-file\b/m.test(text);
}

/** What a file's `// @ts-check` or `// @ts-nocheck` says, if it has one. */
export function asksForChecking(text: string): boolean | undefined {
  const found = /^\s*\/\/\/?\s*@ts-(no)?check\b/m.exec(text);
  return found ? found[1] === undefined : undefined;
}
