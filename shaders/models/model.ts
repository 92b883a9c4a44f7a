import type { Field } from '../language/field.ts';
import { updateKernel } from '../language/kernel.ts';
import type { Kernel } from '../language/kernel.ts';
import type { Lattice } from '../lattices/lattice.ts';
import { PARITIES } from '../streaming/aa-pattern.ts';
import type { Parity } from '../streaming/aa-pattern.ts';
import type { GhostClasses } from '../walls/ghosts.ts';

/** `chosen` is the planes that the caller of a routine names, and `inlet` and `outlet` are the end planes. */
export type Region = 'cells' | 'chosen' | 'inlet' | 'outlet' | 'narrowGhosts' | 'wideGhosts';

export interface Pass {
  kernel: Kernel;
  region: Region;
  /** The populations that this pass streams. */
  streams?: Field<'f32'>[];
  /** How it streams them, if not as its routine's parity says. */
  pattern?: Parity | 'swap';
}

/** Stages run in order, and the passes of one stage in any order. The solver trades halos between stages. */
export type Routine = Pass[][];

/** A composition of lattice, collision, forcing, interface and wall, ready for either back end. */
export interface Model<
  Parameter extends string = string,
  Action extends string = string,
  Sum extends string = string,
> {
  name: string;
  lattice: Lattice;
  parameters: Record<Parameter, unknown>;
  /** The fields that one step hands to the next. A checkpoint holds them in this order. */
  state: Field[];
  /** The geometry tables that the solver must fill. */
  tables: {
    links?: Field<'i32'>;
    slots?: { table: Field<'i32'>; populations: Field<'f32'> };
    ghosts?: GhostClasses;
  };
  /** Puts the populations at rest, laid out for an even step. */
  start: Routine;
  step: Record<Parity, Routine>;
  /** What a CPU runs in place of `step`, to the same effect. */
  stepOnCpu?: Record<Parity, Routine>;
  /** Routines that leave the populations alone. */
  actions: Record<Action, Routine | Record<Parity, Routine>>;
  /** Sums, taken plane by plane. */
  measure: Record<Parity, Kernel & { sums: Record<Sum, unknown> }>;
}

/** An update of every cell. */
export type CellPass = Omit<Kernel, 'sums'>;

/** A stage of one pass. */
export const stage = (pass: Omit<Pass, 'kernel'>, ...kernel: Parameters<typeof updateKernel>): Pass[] => [
  { ...pass, kernel: updateKernel(...kernel) },
];

export function byParity<T>(make: (parity: Parity) => T): Record<Parity, T> {
  return { even: make('even'), odd: make('odd') };
}

export function routineFor(action: Routine | Record<Parity, Routine>, parity: Parity): Routine {
  return Array.isArray(action) ? action : action[parity];
}

export function kernelsOf(model: Model): Kernel[] {
  const routines = [
    ...PARITIES.map((parity) => model.step[parity]),
    model.start,
    ...Object.values(model.actions).flatMap((action) => PARITIES.map((parity) => routineFor(action, parity))),
  ];
  return [...new Set([...routines.flat(2).map((pass) => pass.kernel), ...Object.values(model.measure)])];
}
