/** Whether a bundler's `define` makes `process.env.NODE_ENV` production, if it sets it at all. */
export function definesProduction(define: Record<string, string> | undefined): boolean | undefined {
  const code = define?.["process.env.NODE_ENV"];
  return code ? /^(["'`])production\1$/.test(code.trim()) : undefined;
}
