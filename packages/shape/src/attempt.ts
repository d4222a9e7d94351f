/** The result of an action whose failure, such as a file that cannot be read, only means that there is none. */
export function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
