/** Calls that test runners move above the imports, where our helpers do not exist yet. */
export function isHoistedCall(receiver: string | undefined, method: string): boolean {
  return /^(jest|vi|vitest|rs)$/.test(receiver ?? "") && /^(mock|hoisted)$/.test(method);
}

/** Methods of Playwright, Puppeteer and WebDriver that send a function's source text to a page. */
export function isSerialisingMethod(method: string): boolean {
  return /^(evaluate(Handle|All|OnNewDocument)?|\$\$?eval|waitForFunction|addInitScript|execute(Async)?Script)$/.test(
    method,
  );
}

export function isUncheckedFile(text: string): boolean {
  return text.includes("@unchecked-file") && /^\uFEFF?[ \t]*(\/\*\*|\*)[^\n"'`]*@unchecked-file\b/m.test(text);
}
