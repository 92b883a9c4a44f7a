import { describeFailure, InputError } from '../../src-shared/errors.ts';
import { frameName } from '../../src-shared/frames/frame.ts';
import type { StudyEvent } from '../../src-shared/studies/events.ts';
import type { LaboratoryCurve, SolverSettings, Study } from '../../src-shared/studies/schema.ts';
import type {
  ActiveRun,
  Place,
  RecordUpdate,
  StopRequest,
  StudySummary,
} from '../../src-shared/workbench/protocol.ts';
import { OutputFolder } from '../exports/output-folder.ts';
import { readResult } from '../exports/run-files.ts';
import { studyIdsOf } from '../projects/project.ts';
import type { Project } from '../projects/project.ts';
import { readStoredStudy } from '../projects/stored-study.ts';
import type { StoredStudy } from '../projects/stored-study.ts';
import { runInServer } from './server-run.ts';
import type { Execution } from './server-run.ts';
import type { Uploads } from './uploads.ts';
import { WindowRun } from './window-run.ts';

interface Entry extends StoredStudy {
  epoch: number;
}

interface Active {
  view: Omit<ActiveRun, 'isTaken'>;
  execution: Execution;
  liveFrame: Uint8Array | null;
  settled: Promise<void>;
}

/** The studies of the open project, which run one at a time in the order in which they were asked for. */
export class StudyQueue {
  private static epochs = 0;
  private readonly project: Project;
  private readonly uploads: Uploads;
  private readonly notify: () => void;
  private readonly entries = new Map<number, Entry>();
  private waiting: { id: number; place: Place; study: Study }[] = [];
  private active: Active | null = null;
  private isClosed = false;
  /** Each new study takes the next free number. */
  private adding: Promise<unknown> = Promise.resolve();

  constructor(project: Project, uploads: Uploads, notify: () => void) {
    this.project = project;
    this.uploads = uploads;
    this.notify = notify;
  }

  async load(): Promise<void> {
    for (const id of await studyIdsOf(this.project.path)) await this.reread(id);
  }

  get summaries(): StudySummary[] {
    return [...this.entries.values()].map(({ summary }) => {
      if (summary.id === this.active?.view.id) return { ...summary, status: 'running', message: null };
      return this.waiting.some(({ id }) => id === summary.id)
        ? { ...summary, status: 'queued', message: null }
        : summary;
    });
  }

  get run(): ActiveRun | null {
    return this.active && { ...this.active.view, isTaken: this.windowRun?.isTaken ?? true };
  }

  get windowRun(): WindowRun | null {
    return this.active?.execution instanceof WindowRun ? this.active.execution : null;
  }

  liveFrame(id: number): Uint8Array | null {
    return this.active?.view.id === id ? this.active.liveFrame : null;
  }

  folderOf(id: number): string {
    return this.project.studyFolder(this.entry(id).summary.id);
  }

  /** The rows after those that the window has, unless the run has gone back since. */
  recordOf(id: number, known: { epoch: number; rows: number }): RecordUpdate {
    const { record, epoch } = this.entry(id);
    const from = known.epoch === epoch ? Math.min(known.rows, record.history.length) : 0;
    return { ...record, history: record.history.slice(from), epoch, from };
  }

  async add(study: Study): Promise<number> {
    const added = this.adding.then(() => this.project.addStudy(study));
    this.adding = added.catch(() => undefined);
    const id = await added;
    await this.reread(id);
    return id;
  }

  start(id: number, place: Place, solver?: Partial<SolverSettings>): void {
    const { study, canRun } = this.entry(id).summary;
    if (this.isClosed) throw new InputError('The project is closing. Open it again to run the study.');
    if (!study || !canRun) throw new InputError('This study has ended. Make a copy of it to run it again.');
    if (this.isUnderWay(id)) return;
    this.waiting.push({
      id,
      place,
      study: this.project.located({ ...study, solver: { ...study.solver, ...solver } }, id),
    });
    this.next();
  }

  /** Resolves once the study has stopped and saved. */
  async stop(id: number, request: StopRequest): Promise<void> {
    this.waiting = this.waiting.filter((one) => one.id !== id);
    const active = this.active?.view.id === id ? this.active : null;
    if (active && !active.view.stopping) {
      active.view.stopping = request;
      active.execution.stop(request);
    }
    this.notify();
    await active?.settled;
  }

  async remove(id: number): Promise<void> {
    await this.stop(this.entry(id).summary.id, 'pause');
    await this.project.removeStudy(id);
    this.entries.delete(id);
    this.notify();
  }

  /** Replaces the measured curves that are drawn beside a study's own. */
  async setLaboratory(id: number, laboratory: LaboratoryCurve[]): Promise<void> {
    const { study } = this.entry(id).summary;
    if (!study || !('laboratory' in study)) throw new InputError('This study takes no laboratory curves.');
    if (this.isUnderWay(id)) throw new InputError('The study is under way. Pause it, or wait until it ends.');
    await this.project.rewriteStudy(id, { ...study, laboratory });
    await this.reread(id);
    this.notify();
  }

  /** Ends the run without waiting for it to save, for when it does not answer. */
  abandon(): void {
    this.active?.execution.abandon();
  }

  /** Pauses the run, and starts no other. */
  async close(): Promise<void> {
    this.isClosed = true;
    this.waiting = [];
    if (this.active) await this.stop(this.active.view.id, 'pause');
  }

  private isUnderWay(id: number): boolean {
    return this.active?.view.id === id || this.waiting.some((one) => one.id === id);
  }

  private entry(id: number): Entry {
    const entry = this.entries.get(id);
    if (!entry) throw new InputError(`The project has no study ${id}.`);
    return entry;
  }

  private async reread(id: number): Promise<void> {
    this.entries.set(id, {
      ...(await readStoredStudy(this.project.studyFolder(id), id)),
      epoch: ++StudyQueue.epochs,
    });
  }

  private next(): void {
    const job = this.active ? undefined : this.waiting.shift();
    if (job) {
      const { id, place, study } = job;
      const folder = this.project.studyFolder(id);
      const onEvent = (event: StudyEvent): void => this.observe(id, event);
      const execution =
        place === 'server'
          ? runInServer(study, folder, onEvent)
          : new WindowRun(study, folder, this.uploads, onEvent);
      const view = { id, place, device: null, progress: null, stopping: null, frameCount: 0 };
      this.active = {
        view,
        execution,
        liveFrame: null,
        settled: execution.ended.then((failure) => this.settle(id, failure)),
      };
    }
    this.notify();
  }

  private observe(id: number, event: StudyEvent): void {
    const { active } = this;
    if (active?.view.id !== id) return;
    const entry = this.entry(id);
    if (event.type === 'start') {
      Object.assign(entry, { record: event.record, epoch: ++StudyQueue.epochs });
      active.view.device = event.device;
      active.liveFrame = null;
    } else if (event.type === 'progress') active.view.progress = event;
    else if (event.type === 'sample') entry.record.history.push(event.sample);
    else if (event.type === 'warning')
      entry.summary.warnings = [...new Set([...entry.summary.warnings, event.text])];
    else if (event.type === 'curves') entry.record.curves = event.curves;
    else if (event.type === 'convergence') {
      const { axis, step, permeabilityMd } = event;
      // A study may solve along one axis many times, and each solve counts its steps afresh.
      const earlier = (entry.record.convergence[axis] ?? []).filter((row) => row.step < step);
      entry.record.convergence[axis] = [...earlier, { step, permeabilityMd }];
    } else if (event.type === 'frame') {
      const { key } = event;
      // A point of a sweep stores its one frame again and again.
      if (key && !entry.record.frames.map(frameName).includes(frameName(key))) entry.record.frames.push(key);
      active.liveFrame = event.bytes;
      active.view.frameCount++;
    }
    this.notify();
  }

  private async settle(id: number, failure: string | null): Promise<void> {
    const isCancelled = failure === null && this.active?.view.stopping === 'cancel';
    try {
      const folder = this.project.studyFolder(id);
      // Until a flood has written what it computed, the checkpoint is all that holds it.
      if (isCancelled && (await readResult(folder))) await new OutputFolder(folder, true).dropCheckpoint();
      await this.reread(id);
    } catch (error) {
      failure ??= describeFailure(error);
    }
    const { summary } = this.entry(id);
    if (failure !== null && summary.canRun) Object.assign(summary, { status: 'failed', message: failure });
    this.active = null;
    this.next();
  }
}
