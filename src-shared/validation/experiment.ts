import type { Compute } from '../solver/compute.ts';

/** It passes when the measured value lies within `tolerance` of `expected`. */
export interface Check {
  name: string;
  expected: number;
  tolerance: number;
  /** Why a paper's figure is out of reach. Such a check runs only with `--full`, where it fails. */
  knownGap?: string;
}

/** One set-up, and the checks that it answers. */
export interface Experiment {
  paper: string;
  /** Where the expected values come from. */
  reference: string;
  /** Too long to run without `--full`. */
  long?: boolean;
  checks: Check[];
  /** One value for each check. */
  measure(compute: Compute): Promise<number[]>;
}

export function within(share: number, expected: number, name: string): Check {
  return { name, expected, tolerance: share * Math.abs(expected) };
}

export function below(limit: number, name: string): Check {
  return { name, expected: 0, tolerance: limit };
}

/** Measures one value after another, since they share a back end. */
export async function inTurn<T>(values: T[], measure: (value: T) => Promise<number[]>): Promise<number[]> {
  const measured = [];
  for (const value of values) measured.push(...(await measure(value)));
  return measured;
}
