/** Ends an attempt to answer from the cache alone. */
export class CacheMiss extends Error {
  static raise(this: void): never {
    throw new CacheMiss();
  }

  static caught<Result>(attempt: () => Result): Result | undefined {
    try {
      return attempt();
    } catch (error) {
      if (error instanceof CacheMiss) return undefined;
      throw error;
    }
  }
}
