/** The few calls of Open MPI that a run needs. Its handles are the addresses of symbols, and its errors end the job. */
import { deserialize, serialize } from 'node:v8';
import { InputError } from '../../src-shared/errors.ts';

export interface Letter {
  rank: number;
  bits: Int32Array;
}

/** Messages under way. Their arrays must be left alone until `wait` returns. */
export interface Exchange {
  /** Open MPI moves data only inside its calls. */
  nudge(): void;
  wait(): void;
}

export interface World {
  rank: number;
  size: number;
  /** Any value that can be cloned. Both of these block. */
  send(rank: number, value: unknown): void;
  receive(rank: number): unknown;
  /** Letters between two ranks are matched in the order in which each lists them. */
  exchange(outgoing: Letter[], incoming: Letter[]): Exchange;
  finalize(): void;
  abort(status: number): void;
}

const LIBRARIES = ['libmpi.so.40', 'libmpi.40.dylib'];
const TAGS = { value: 1, halo: 2 };

/** The solver's threads make no MPI calls. */
const THREAD_FUNNELED = 1;

export async function openWorld(): Promise<World> {
  const koffi = await import('koffi').then(
    (module) => module.default,
    () => {
      throw new InputError(
        'A run on MPI needs the optional package "koffi". Install it with npm install koffi.',
      );
    },
  );
  const [library] = LIBRARIES.flatMap((name) => {
    try {
      // Open MPI's plug-ins look for its symbols among the global ones.
      return [koffi.load(name, { global: true })];
    } catch {
      return [];
    }
  });
  if (!library)
    throw new InputError(
      `${LIBRARIES[0]} was not found. Install Open MPI 3 or later, and put it on LD_LIBRARY_PATH.`,
    );

  const [world, byte]: unknown[] = ['ompi_mpi_comm_world', 'ompi_mpi_byte'].map((name) =>
    library.symbol(name),
  );
  const bind = (name: string, types: string[]): ((...values: unknown[]) => unknown) =>
    library.func(`MPI_${name}`, 'int', types);
  const [pointer, int] = ['void *', 'int'];
  const envelope = [pointer, int, pointer, int, int, pointer];
  const send = bind('Send', envelope);
  const [receive, startSend, startReceive] = ['Recv', 'Isend', 'Irecv'].map((name) =>
    bind(name, [...envelope, pointer]),
  );
  const testAll = bind('Testall', [int, pointer, pointer, pointer]);
  const waitAll = bind('Waitall', [int, pointer, pointer]);

  const answer = new Int32Array(1);
  bind('Init_thread', [pointer, pointer, int, pointer])(null, null, THREAD_FUNNELED, answer);
  const [rank, size] = ['Comm_rank', 'Comm_size'].map((name) => {
    bind(name, [pointer, pointer])(world, answer);
    return answer[0];
  });

  return {
    rank,
    size,
    send(to, value) {
      const body = serialize(value);
      for (const part of [Int32Array.of(body.length), body])
        send(part, part.byteLength, byte, to, TAGS.value, world);
    },
    receive(from) {
      receive(answer, answer.byteLength, byte, from, TAGS.value, world, null);
      const body = new Uint8Array(answer[0]);
      receive(body, body.length, byte, from, TAGS.value, world, null);
      return deserialize(body);
    },
    exchange(outgoing, incoming) {
      const letters = [...incoming, ...outgoing];
      const requests = new BigUint64Array(letters.length);
      letters.forEach(({ rank, bits }, k) =>
        (k < incoming.length ? startReceive : startSend)(
          bits,
          bits.byteLength,
          byte,
          rank,
          TAGS.halo,
          world,
          requests.subarray(k),
        ),
      );
      return {
        nudge: () => void testAll(letters.length, requests, answer, null),
        wait: () => void waitAll(letters.length, requests, null),
      };
    },
    finalize: () => void bind('Finalize', [])(),
    abort: (status) => void bind('Abort', [pointer, int])(world, status),
  };
}
