/** Bad input. The message names the cause and the way out. */
export class SeqlocError extends Error {
  /** Always `"SeqlocError"`. */
  override name = "SeqlocError";
}

/** A bad call, as opposed to bad data: an unknown name, or an option of the wrong kind. */
export class UsageError extends SeqlocError {}

/** An error at a line of a file. The reader adds the file's name. */
export function lineError(line: number, message: string): SeqlocError {
  return new SeqlocError(`line ${line}: ${message}`);
}
