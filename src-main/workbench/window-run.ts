import { randomUUID } from 'node:crypto';
import { InputError } from '../../src-shared/errors.ts';
import type { StudyEvent } from '../../src-shared/studies/events.ts';
import type { Study } from '../../src-shared/studies/schema.ts';
import type { Sample } from '../../src-shared/volume/sample.ts';
import { SAMPLE_MAPS } from '../../src-shared/workbench/protocol.ts';
import type { RunOrder, StopRequest } from '../../src-shared/workbench/protocol.ts';
import { OutputFolder } from '../exports/output-folder.ts';
import { availableBytes } from '../images/memory.ts';
import { VERSION } from '../version.ts';
import type { OpenImage } from './open-image.ts';
import type { Execution } from './server-run.ts';
import type { Uploads } from './uploads.ts';

/**
 * A window that is silent for this many ticks has crashed or gone. Ticks are counted, not time, so that a
 * machine that wakes from sleep does not give up on it.
 */
const SILENCE = { tickMs: 5000, ticks: 6 };

/** A study that a window computes. This end keeps its files. */
export class WindowRun implements Execution {
  /** Every request of the run carries it, so that a window that was given up on cannot write. */
  readonly ticket = randomUUID();
  readonly folder: OutputFolder;
  readonly ended: Promise<string | null>;
  isTaken = false;
  request: StopRequest | null = null;
  private taken: Sample | null = null;
  private readonly study: Study;
  private readonly onEvent: (event: StudyEvent) => void;
  private readonly uploads: Uploads;
  /** The writing of each upload that is under way, committed or not. */
  private readonly writing = new Map<string, Promise<unknown>>();
  private readonly watchdog: NodeJS.Timeout;
  private silentTicks = 0;
  private resolve: (failure: string | null) => void = () => undefined;

  constructor(study: Study, folder: string, uploads: Uploads, onEvent: (event: StudyEvent) => void) {
    this.study = study;
    this.folder = new OutputFolder(folder, true);
    this.uploads = uploads;
    this.onEvent = onEvent;
    this.ended = new Promise((resolve) => (this.resolve = resolve));
    const lost = 'No window is running this study. It can resume from its last checkpoint.';
    this.watchdog = setInterval(
      () => ++this.silentTicks > SILENCE.ticks && void this.end(lost),
      SILENCE.tickMs,
    ).unref();
  }

  get sample(): Sample {
    if (!this.taken) throw new InputError('The run has not been prepared. Start it again.');
    return this.taken;
  }

  take(): void {
    this.isTaken = true;
    this.heardFrom();
  }

  heardFrom(): void {
    this.silentTicks = 0;
  }

  async prepare(image: OpenImage): Promise<RunOrder> {
    const { sample, imageSha256 } = await image.ask((tasks) => tasks.forRun(this.study, this.folder.path));
    this.taken = sample;
    await this.folder.begin(this.study);
    const { dimensions, poreLabels, labelValues, porosity, voxelSizeUm, notes } = sample;
    const { microporous, totalPorosity, plug, bulkShare, preparation, spacingUm } = sample;
    return {
      study: this.study,
      sample: {
        dimensions,
        poreLabels,
        labelValues,
        porosity,
        voxelSizeUm,
        notes,
        microporous,
        totalPorosity,
        plug,
        bulkShare,
        preparation,
        spacingUm,
      },
      maps: SAMPLE_MAPS.filter((name) => sample[name]),
      provenance: { version: VERSION, imageSha256 },
      availableBytes: availableBytes(),
    };
  }

  async record(event: StudyEvent): Promise<void> {
    await this.folder.record(event);
    this.onEvent(event);
  }

  receive(consume: (chunks: AsyncIterable<Uint8Array>) => Promise<unknown>): { upload: string } {
    let written: Promise<unknown> = Promise.resolve();
    const { upload } = this.uploads.begin((chunks) => (written = consume(chunks)));
    this.writing.set(
      upload,
      written.catch(() => undefined).then(() => this.writing.delete(upload)),
    );
    return { upload };
  }

  stop(request: StopRequest): void {
    this.request = request;
    if (!this.isTaken) void this.end(null);
  }

  abandon(): void {
    void this.end('The run was stopped without saving. It can resume from its last checkpoint.');
  }

  async end(failure: string | null): Promise<void> {
    clearInterval(this.watchdog);
    await Promise.allSettled([...this.writing].flatMap(([id, written]) => [this.uploads.abort(id), written]));
    this.resolve(failure);
  }
}
