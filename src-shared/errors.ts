/** Something the user can mend. The message names the cause and the remedy. */
export class InputError extends Error {
  override readonly name = 'InputError';
}
