/** The ranks that `mpirun` started, as one back end. */
import type { Backend } from '../../src-shared/backends/backend.ts';
import { InputError } from '../../src-shared/errors.ts';
import type { SolverSettings } from '../../src-shared/studies/schema.ts';
import { Crew } from './crew.ts';
import type { Seat } from './orders.ts';
import { rankOf } from './rank.ts';
import type { OpenLocal } from './rank.ts';
import { SharedMachine } from './shared-machine.ts';
import { openWorld } from './world.ts';

export interface Cluster {
  /** What the ranks can hold together, with equal shares. */
  availableBytes: number;
  open(settings: SolverSettings): Promise<Backend>;
  dismiss(): void;
}

/** By what Open MPI's launcher, Slurm's with PMIx, or that of another MPI tells this process. */
export function launch(): { rank: number; size: number; isOpenMpi: boolean } {
  const { env } = process;
  const size = env.OMPI_COMM_WORLD_SIZE ?? (env.PMIX_RANK && env.SLURM_STEP_NUM_TASKS);
  if (size)
    return { rank: Number(env.OMPI_COMM_WORLD_RANK ?? env.PMIX_RANK), size: Number(size), isOpenMpi: true };
  return { rank: Number(env.PMI_RANK ?? 0), size: Number(env.PMI_SIZE ?? 1), isOpenMpi: false };
}

async function openShared(crew: Crew, seats: Seat[], settings: SolverSettings): Promise<Backend> {
  const ranks = seats.map((_, rank) => rank);
  const close = async (): Promise<void> => void (await crew.ask(ranks, 'close', () => []));
  const threadsOf = ({ cores, coreSet }: Seat): number =>
    settings.threads ??
    Math.max(1, Math.floor(cores / seats.filter((seat) => seat.coreSet === coreSet).length));
  const backends = await crew
    .ask(ranks, 'open', (rank) => [{ ...settings, threads: threadsOf(seats[rank]) }])
    .catch((error: unknown) => close().then(() => Promise.reject(error as Error)));
  return {
    kind: backends[0].kind,
    device: `${ranks.length} ranks of ${[...new Set(backends.map(({ device }) => device))].join(' or ')}`,
    maxFieldBytes: Math.min(...backends.map(({ maxFieldBytes }) => maxFieldBytes)),
    maxSlabBytes: Math.min(...backends.map(({ maxSlabBytes }) => maxSlabBytes)),
    ranks: ranks.length,
    createMachine: (...values) => SharedMachine.create(crew, ...values),
    close,
  };
}

/** On rank 0 it returns at once. On any other it returns null, when the job is over. */
export async function joinCluster(openLocal: OpenLocal): Promise<Cluster | null> {
  if (!launch().isOpenMpi)
    throw new InputError('This launcher is not that of Open MPI. Use its mpirun, or srun --mpi=pmix.');
  const world = await openWorld();
  const crew = new Crew(world, rankOf(world, openLocal));
  if (world.rank > 0) {
    // A signal goes to every rank, and rank 0 needs them all for its last checkpoint.
    for (const name of ['SIGINT', 'SIGTERM']) process.on(name, () => undefined);
    await crew.serve();
    return null;
  }
  const seats = await crew.ask([...Array(world.size).keys()], 'seat', () => []);
  const shares = seats.map(
    ({ host, freeBytes }) => freeBytes / seats.filter((seat) => seat.host === host).length,
  );
  return {
    availableBytes: world.size * Math.min(...shares),
    open: (settings) => openShared(crew, seats, settings),
    dismiss: () => crew.dismiss(),
  };
}
