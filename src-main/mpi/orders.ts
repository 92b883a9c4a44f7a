/** What rank 0 tells a rank to do. Kernels and fields go by their places in the machine's lists, and slabs by the rank's own. */
import type { Extents } from '../../shaders/language/field.ts';
import type { Kernel } from '../../shaders/language/kernel.ts';
import type { Backend, Strides, Sweep, Transfer, Words } from '../../src-shared/backends/backend.ts';
import type { SolverSettings } from '../../src-shared/studies/schema.ts';

export type SentSweep = Omit<Sweep, 'kernel'> & { kernel: number };

/** One end of a transfer whose other end is on `rank`. */
export interface Crossing {
  rank: number;
  field: number;
  words: Words;
  negate: boolean;
}

/** A stage of sweeps, and the transfers that follow it. */
export interface Leg {
  sweeps: SentSweep[];
  within: (Omit<Transfer, 'field'> & { field: number })[];
  outgoing: Crossing[];
  incoming: Crossing[];
}

export interface Seat {
  host: string;
  /** The same for ranks that share their cores. */
  coreSet: string;
  cores: number;
  freeBytes: number;
}

/** Orders that have an answer. */
export interface Questions {
  seat(): Seat;
  open(
    settings: SolverSettings,
  ): Promise<Pick<Backend, 'kind' | 'device' | 'maxFieldBytes' | 'maxSlabBytes'>>;
  close(): Promise<void>;
  /** Answers with the strides of each field of each slab. */
  create(machine: number, kernels: Kernel[], slabs: Extents[], stepping: Kernel[]): Promise<Strides[][]>;
  read(
    machine: number,
    slab: number,
    field: number,
    first: number,
    end: number,
    component?: number,
  ): Promise<Int32Array>;
  sums(machine: number, program: number): Promise<number[][]>;
  finished(machine: number): Promise<void>;
}

/** Orders that have none. A rank that fails in one ends the job. */
export interface Commands {
  set(machine: number, name: string, value: number): void;
  write(machine: number, slab: number, field: number, first: number, bits: Int32Array): void;
  prepare(machine: number, program: number, legs: Leg[]): void;
  prepareSums(machine: number, program: number, sweeps: SentSweep[]): void;
  run(machine: number, program: number, times: number): Promise<void>;
  destroy(machine: number): void;
}

export type Orders = Questions & Commands;

export interface Order {
  name: keyof Orders;
  values: unknown[];
  isQuestion: boolean;
}

export type Answer = { value: unknown } | { failure: { name: string; message: string } };
