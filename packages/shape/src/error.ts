/** A build error that the user can mend. Its message is complete, so it carries no stack of ours. */
export class TypewardenError extends Error {
  override name = "TypewardenError";
  code: string;

  constructor(code: string, message: string) {
    super(message);
    this.code = code;
    this.stack = `${this.name}: ${message}`;
  }
}
