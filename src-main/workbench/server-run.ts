import { fork } from 'node:child_process';
import type { ChildProcess } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { InputError } from '../../src-shared/errors.ts';
import type { BenchResult } from '../../src-shared/models/bench-result.ts';
import type { StudyEvent } from '../../src-shared/studies/events.ts';
import type { SolverSettings, Study } from '../../src-shared/studies/schema.ts';
import type { DeviceSpeed, StopRequest } from '../../src-shared/workbench/protocol.ts';
import { sibling } from '../sibling.ts';

interface Measurements {
  speed: DeviceSpeed;
  bench: BenchResult;
}

export type ToProcess =
  | { type: 'run'; study: Study; folder: string }
  | { type: keyof Measurements; solver: SolverSettings; model: string }
  | { type: 'stop'; request: StopRequest };

export type FromProcess =
  | { type: 'event'; event: StudyEvent }
  | { type: 'measured'; value: Measurements[keyof Measurements] }
  | { type: 'end'; failure: string | null };

/** A study being computed, wherever that is. */
export interface Execution {
  stop(request: StopRequest): void;
  abandon(): void;
  /** With a message for the user if it failed. It never rejects. */
  ended: Promise<string | null>;
}

function startProcess(
  order: ToProcess,
  onMessage: (message: FromProcess) => void,
): { child: ChildProcess; ended: Execution['ended'] } {
  const child = fork(fileURLToPath(sibling('run-process', import.meta.url)), {
    execArgv: [],
    serialization: 'advanced',
  });
  let failure: string | null =
    'The solver was killed, or crashed for lack of memory. The run can resume from its last checkpoint.';
  child.on('message', (message: FromProcess) =>
    message.type === 'end' ? (failure = message.failure) : onMessage(message),
  );
  // A failure to start or to send also ends in 'close'.
  child.on('error', () => undefined).send(order);
  return { child, ended: new Promise((resolve) => child.on('close', () => resolve(failure))) };
}

export function runInServer(study: Study, folder: string, onEvent: (event: StudyEvent) => void): Execution {
  const { child, ended } = startProcess(
    { type: 'run', study, folder },
    (message) => message.type === 'event' && onEvent(message.event),
  );
  return {
    ended,
    abandon: () => child.kill('SIGKILL'),
    stop: (request) => child.send({ type: 'stop', request } satisfies ToProcess),
  };
}

async function measure<Kind extends keyof Measurements>(
  type: Kind,
  solver: SolverSettings,
  model: string,
): Promise<Measurements[Kind]> {
  const values: unknown[] = [];
  const failure = await startProcess(
    { type, solver, model },
    (message) => message.type === 'measured' && values.push(message.value),
  ).ended;
  if (failure !== null) throw new InputError(failure);
  return values[0] as Measurements[Kind];
}

export const measureServer = (solver: SolverSettings, model: string): Promise<DeviceSpeed> =>
  measure('speed', solver, model);

export const benchServer = (solver: SolverSettings, model: string): Promise<BenchResult> =>
  measure('bench', solver, model);
