import { randomUUID } from 'node:crypto';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { InputError } from '../../src-shared/errors.ts';
import { EXAMPLES } from '../../src-shared/studies/examples.ts';
import type { ImageSettings } from '../../src-shared/studies/schema.ts';
import { sourceOf } from '../../src-shared/studies/schemas/image.ts';
import { OpenQuestion } from '../../src-shared/volume/reading.ts';
import { createSample } from '../../src-shared/volume/sample.ts';
import type { PathKind, WorkbenchState } from '../../src-shared/workbench/protocol.ts';
import { locateImage, openImage } from '../images/open-image.ts';
import { isProject, PROJECT_NAMES } from '../projects/manifest.ts';
import { freeProjectFolder, Project } from '../projects/project.ts';
import type { SampleChoices } from '../projects/project.ts';
import { VERSION } from '../version.ts';
import { Changes } from './changes.ts';
import { OpenImage, warmThread } from './open-image.ts';
import { defaultProjectsFolder, Preferences } from './preferences.ts';
import { StudyQueue } from './study-queue.ts';
import { Uploads } from './uploads.ts';

/** What differs between the desktop and the browser. */
export interface Host {
  kind: WorkbenchState['host'];
  /** A native dialog. Null if it is dismissed. */
  choosePath?(kind: PathKind): Promise<string | null>;
}

/** What the main process holds for its windows: one image, and the project around it once there is one. */
export class Workbench {
  readonly host: Host;
  readonly changes = new Changes();
  readonly preferences = new Preferences();
  readonly uploads = new Uploads();
  private readonly instance = randomUUID();
  private loaded: OpenImage | null = null;
  private opened: { project: Project; queue: StudyQueue } | null = null;
  private busy: WorkbenchState['busy'] = null;
  private dropped: Promise<string> | null = null;
  /** Opening, creating and closing take turns. */
  private turn: Promise<unknown> = Promise.resolve();

  constructor(host: Host) {
    this.host = host;
    warmThread();
  }

  get state(): WorkbenchState {
    const { project, queue } = this.opened ?? {};
    return {
      instance: this.instance,
      revision: this.changes.revision,
      host: this.host.kind,
      version: VERSION,
      theme: this.preferences.values.theme,
      recent: this.preferences.values.recent,
      projectsFolder: defaultProjectsFolder(),
      busy: this.busy,
      image: this.loaded?.info ?? null,
      project: project ? { path: project.path, name: project.manifest.name, image: project.image } : null,
      studies: queue?.summaries ?? [],
      run: queue?.run ?? null,
    };
  }

  get image(): OpenImage {
    if (!this.loaded) throw new InputError('No image is open. Open one first.');
    return this.loaded;
  }

  get current(): { project: Project; queue: StudyQueue } {
    if (!this.opened) throw new InputError('No project is open. Open or create one first.');
    return this.opened;
  }

  /** Where files dropped on a browser's page are kept until a project has its own copy. */
  dropFolder(): Promise<string> {
    return (this.dropped ??= mkdtemp(join(tmpdir(), 'meniscus-drop-')));
  }

  /** An image, a project, or a project's manifest. What is open stays so if the new one is refused. */
  open({ path: given, ...reading }: ImageSettings): Promise<void> {
    const path = locateImage(basename(given) === PROJECT_NAMES.manifest ? dirname(given) : given, '.');
    return this.inTurn(`Reading ${basename(path)}`, async () => {
      if (path === this.opened?.project.path) return;
      const project = isProject(path) ? await Project.open(path) : null;
      await this.load(project?.image ?? { path, ...reading }, project);
    });
  }

  /** Makes a project of the example's generated sample, and opens it. */
  openExample(id: string): Promise<void> {
    return this.inTurn('Generating the sample', async () => {
      const example = EXAMPLES.find((one) => one.id === id);
      if (!example) throw new InputError(`There is no example called "${id}".`);
      const { name = id, image } = example.study;
      const { poreLabels, voxelSizeUm } = createSample(await openImage(image), image);
      const folder = freeProjectFolder(defaultProjectsFolder(), name);
      const project = await Project.create(folder, name, { ...image, poreLabels, voxelSizeUm });
      await this.load(project.image, project);
    });
  }

  createProject(folder: string, name: string, choices: SampleChoices): Promise<void> {
    return this.inTurn('Copying the image into the project', async () => {
      const { image } = this;
      if (this.opened) throw new InputError('A project is open already. Close it first.');
      await image.ask((tasks) => tasks.check(choices));
      const project = await Project.create(folder, name, {
        ...sourceOf(image.source),
        crop: image.info?.part,
        ...choices,
      });
      this.opened = { project, queue: await this.queueOf(project) };
      await this.forgetDropped();
    });
  }

  async chooseSample(choices: SampleChoices): Promise<void> {
    await this.image.ask((tasks) => tasks.check(choices));
    await this.inTurn('Saving the sample', () => this.current.project.chooseSample(choices));
  }

  /** Pauses any run first. */
  close(): Promise<void> {
    return this.inTurn('Closing', async () => {
      await this.release();
      await this.forgetDropped();
      warmThread();
    });
  }

  private async load(source: ImageSettings, project: Project | null): Promise<void> {
    const image = new OpenImage(source);
    try {
      await image.load((fraction) => {
        if (this.busy) this.busy.fraction = fraction;
        this.changes.notify();
      });
      const queue = project && (await this.queueOf(project));
      await this.release();
      [this.loaded, this.opened] = [image, project && queue && { project, queue }];
    } catch (error) {
      project?.close();
      await image.close();
      // A project's settings are its own, so there is nothing to ask.
      throw project && error instanceof OpenQuestion ? new InputError(error.message) : error;
    }
  }

  private async queueOf(project: Project): Promise<StudyQueue> {
    const queue = new StudyQueue(project, this.uploads, this.changes.notify);
    await queue.load();
    await this.preferences.remember({ path: project.path, name: project.manifest.name });
    return queue;
  }

  private async release(): Promise<void> {
    await this.opened?.queue.close();
    const { loaded, opened } = this;
    this.loaded = this.opened = null;
    opened?.project.close();
    await loaded?.close();
  }

  private async forgetDropped(): Promise<void> {
    const { dropped } = this;
    this.dropped = null;
    if (dropped) await rm(await dropped, { recursive: true, force: true });
  }

  private inTurn(task: string, work: () => Promise<void>): Promise<void> {
    const setBusy = (busy: WorkbenchState['busy']): void => {
      this.busy = busy;
      this.changes.notify();
    };
    const done = this.turn
      .then(() => (setBusy({ task, fraction: null }), work()))
      .finally(() => setBusy(null));
    this.turn = done.catch(() => undefined);
    return done;
  }
}
