/**
 * Compiled code belongs to the release that built it. Every module that imports the runtime first calls this, under the
 * name of its format. A runtime of another format has no such export, and the name is the message.
 */
export function format3_orRebuild(): void {}
