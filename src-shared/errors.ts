/** Something the user can mend. The message names the cause and the remedy. */
export class InputError extends Error {
  override readonly name = 'InputError';
}

/** What to tell the user of a failure that is no fault of the program; null for any other. */
export function explainFailure(error: Error): string | null {
  // Errors that have crossed between threads keep their names, but not their classes.
  if (error.name === 'InputError' || error.name === 'DeviceLostError') return error.message;
  if (!('syscall' in error && 'code' in error)) return null;
  const isFull = ['ENOSPC', 'EDQUOT', 'EFBIG'].includes(String(error.code));
  const cause = isFull
    ? 'The disk is full. Free some space'
    : `A file could not be used (${error.message}). Check the drive and its permissions`;
  return `${cause}. A run can then resume from its last checkpoint.`;
}

/** For hosts that carry on whatever happens. Null for a run that was stopped on request. */
export function describeFailure(error: unknown): string | null {
  if (!(error instanceof Error)) return `Meniscus met an internal error: ${String(error)}`;
  if (error.name === 'AbortError') return null;
  return explainFailure(error) ?? `Meniscus met an internal error: ${error.message}`;
}
