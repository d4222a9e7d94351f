export function isUncheckedFile(text: string): boolean {
  return text.includes("@unchecked-file") && /^\uFEFF?[ \t]*(\/\*\*|\*)[^\n"'`]*@unchecked-file\b/m.test(text);
}
