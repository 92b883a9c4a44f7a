/** A ratio is the oil's value over the water's. */

/** The greater value over the lesser. */
export const contrastOf = (ratio: number): number => Math.max(ratio, 1 / ratio);

/** The two values, when the lesser is this. */
export const fromLesser = (ratio: number, lesser = 1): { water: number; oil: number } => ({
  water: lesser * Math.max(1, 1 / ratio),
  oil: lesser * Math.max(1, ratio),
});
