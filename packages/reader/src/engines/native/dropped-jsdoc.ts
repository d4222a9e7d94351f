const FORMS = [
  /[*\s]@(?:enum|constructor|class)\b/,
  /[*\s]@\w+\s*\{[^\n]*\bfunction\s*\(/,
  /[*\s]@\w+\s*\{(?:\?|array|promise|function)[}<.|]/,
  /[*\s]@yields?\s*\{/,
  /\*\/\s*this\.\w+;/,
];

/** Whether JavaScript is typed in a way that TypeScript 7 no longer reads. */
export function hasDroppedJsDoc(text: string): boolean {
  return FORMS.some((form) => form.test(text));
}
