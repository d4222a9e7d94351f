/** What a bundler's `define` of `process.env.NODE_ENV` says. A name such as `staging` says nothing. */
export function definesProduction(define: Record<string, string> | undefined): boolean | undefined {
  const name = /^\s*(["'`])(production|development|test)\1\s*$/.exec(define?.["process.env.NODE_ENV"] ?? "")?.[2];
  return name === undefined ? undefined : name === "production";
}
