/** The name of each `SyntaxKind`, leaving out the markers that share a number with a real kind. */
export function kindNames(syntaxKind: object): string[] {
  const names: string[] = [];
  for (const [name, kind] of Object.entries(syntaxKind)) {
    if (typeof kind === "number" && !/^(First|Last)[A-Z]/.test(name)) names[kind] ??= name;
  }
  return names;
}
