import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import { sampleVoxelSize } from '../../src-shared/preparation/settle.ts';
import { preparationFacts } from '../../src-shared/preparation/words.ts';
import { formFor } from '../../src-shared/studies/form.ts';
import type {
  ImageSettings,
  LaboratoryCurve,
  SolverSettings,
  Study,
} from '../../src-shared/studies/schema.ts';
import { formatCrop } from '../../src-shared/volume/crop.ts';
import { microporousText } from '../../src-shared/volume/microporosity.ts';
import type { Place, StopRequest, StudySummary } from '../../src-shared/workbench/protocol.ts';
import { api, bytes, json } from '../api/client.ts';
import { download } from '../download.ts';
import { confirmed } from '../notices.ts';
import { useWorkbench } from './workbench.ts';

const route = api.studies[':id'];

export function titleOf({ id, study }: StudySummary): string {
  return study?.name?.trim() || `${study ? formFor(study.kind).title : 'Study'} ${id}`;
}

export const isUnderWay = ({ status }: StudySummary): boolean => status === 'running' || status === 'queued';

export function sampleText(image: ImageSettings): string {
  const { crop, poreLabels, microporous = [], preparation } = image;
  const steps = preparationFacts(preparation).map(([name, text]) => `. ${name}: ${text}`);
  const grey = microporous.map((one) => `, microporous ${one.label} (${microporousText(one)})`).join('');
  return `${crop ? `crop ${formatCrop(crop)}` : 'the whole image'}, pore ${poreLabels?.join(' and ') || 'none'}${grey}, voxels of ${sampleVoxelSize(image)} µm${steps.join('')}`;
}

/** What the set-up form starts from. `note` stands in for the description of the kind. */
export interface SetUp {
  kind: Study['kind'];
  like?: Study;
  name?: string;
  note?: string;
}

/** Which study this window looks at, and what can be done to studies. */
export const useStudies = defineStore('studies', () => {
  const workbench = useWorkbench();
  const chosenId = ref<number | null>(null);
  const comparedIds = ref<number[]>([]);
  const isEditingSample = ref(false);
  /** The set-up form, while it is open. */
  const settingUp = shallowRef<SetUp | null>(null);
  const defaultPlace = computed((): Place => (window.desktop ? 'window' : 'server'));

  const selected = computed(
    () =>
      workbench.studies.find(({ id }) => id === (chosenId.value ?? workbench.run?.id)) ??
      workbench.studies.at(-1) ??
      null,
  );
  const compared = computed(() =>
    workbench.studies.filter(({ id }) => comparedIds.value.includes(id) && id !== selected.value?.id),
  );

  watch(
    () => workbench.project?.path,
    () => {
      chosenId.value = settingUp.value = null;
      comparedIds.value = [];
      isEditingSample.value = false;
    },
    // An example's set-up is asked for as soon as its project is open, and must not be cleared after that.
    { flush: 'sync' },
  );

  async function add(study: Study, place: Place): Promise<void> {
    const { id, state } = await json(api.studies.$post({ json: { study, place } }));
    workbench.accept(state);
    chosenId.value = id;
  }

  async function start(
    { id, study }: StudySummary,
    place = defaultPlace.value,
    backend: SolverSettings['backend'] = study?.solver.backend ?? 'auto',
  ): Promise<void> {
    workbench.accept(await json(route.start.$post({ param: { id: String(id) }, json: { place, backend } })));
  }

  async function stop({ id, status }: StudySummary, request: StopRequest): Promise<void> {
    const warning =
      'What a flood has computed so far is kept, but it cannot resume. Pause it instead to go on later.';
    if (
      request === 'cancel' &&
      status === 'running' &&
      !(await confirmed('Cancel this study?', warning, 'Cancel study', 'Keep running'))
    )
      return;
    workbench.accept(await json(route.stop.$post({ param: { id: String(id) }, json: { request } })));
  }

  async function abandon(): Promise<void> {
    await api.studies.abandon.$post();
  }

  async function remove(summary: StudySummary): Promise<void> {
    if (
      !(await confirmed(
        'Delete this study?',
        `“${titleOf(summary)}” and its results will be gone for good.`,
        'Delete',
      ))
    )
      return;
    workbench.accept(await json(route.$delete({ param: { id: String(summary.id) } })));
  }

  async function setLaboratory({ id }: StudySummary, laboratory: LaboratoryCurve[]): Promise<void> {
    workbench.accept(await json(route.laboratory.$put({ param: { id: String(id) }, json: { laboratory } })));
  }

  async function save(summary: StudySummary, name: string): Promise<void> {
    const content = await bytes(route.files[':name'].$get({ param: { id: String(summary.id), name } }));
    download(new Blob([content]), `${titleOf(summary)} ${name}`);
  }

  return {
    chosenId,
    comparedIds,
    isEditingSample,
    settingUp,
    defaultPlace,
    selected,
    compared,
    add,
    start,
    stop,
    abandon,
    remove,
    setLaboratory,
    save,
  };
});
