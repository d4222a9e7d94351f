/** A build error that the user can mend. Its message is complete, so it carries no stack of ours. */
export class TypewardenError extends Error {
  override name = "TypewardenError";
  code: string;
  /** The file to mend, where there is one. Absolute. */
  file: string | undefined;

  constructor(code: string, message: string, file?: string) {
    super(message);
    this.file = file;
    this.code = code;
    this.stack = `${this.name}: ${message}`;
  }
}
