import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import { stagePhasesName } from '../../src-shared/reports/names.ts';
import type { ImageSettings, SolverSettings, Study } from '../../src-shared/studies/schema.ts';
import { formatCrop } from '../../src-shared/volume/crop.ts';
import type { Place, StopRequest, StudySummary } from '../../src-shared/workbench/protocol.ts';
import { api, bytes, json } from '../api/client.ts';
import { download } from '../download.ts';
import { confirmed } from '../notices.ts';
import { useWorkbench } from './workbench.ts';

const route = api.studies[':id'];

export function titleOf({ id, study }: StudySummary): string {
  return (
    study?.name?.trim() || `${study ? study.kind[0].toUpperCase() + study.kind.slice(1) : 'Study'} ${id}`
  );
}

export const isUnderWay = ({ status }: StudySummary): boolean => status === 'running' || status === 'queued';

export function sampleText({ crop, poreLabels, voxelSizeUm }: ImageSettings): string {
  return `${crop ? `crop ${formatCrop(crop)}` : 'the whole image'}, pore ${poreLabels?.join(' and ')}, voxels of ${voxelSizeUm} µm`;
}

/** The files that a study has so far, each with its title. */
export function exportsOf({ study, status, findings }: StudySummary): [name: string, title: string][] {
  const hasHistory =
    study?.kind === 'flood' && (findings !== null || status === 'running' || status === 'paused');
  const files: ([string, string] | false | null)[] = [
    findings && ['report.html', 'Report (HTML)'],
    findings && ['result.json', 'Result (JSON)'],
    hasHistory && ['history.csv', findings ? 'History (CSV)' : 'History so far (CSV)'],
    ...(findings?.stages ?? []).map(({ name }, k): [string, string] => [
      stagePhasesName(name, k),
      `Fluids after stage ${k + 1}, ${name} (TIFF)`,
    ]),
    study && ['study.json', 'Study (JSON)'],
  ];
  return files.filter((file) => Array.isArray(file));
}

/** Which study this window looks at, and what can be done to studies. */
export const useStudies = defineStore('studies', () => {
  const workbench = useWorkbench();
  const chosenId = ref<number | null>(null);
  const comparedIds = ref<number[]>([]);
  const isEditingSample = ref(false);
  /** The set-up form, while it is open. */
  const settingUp = shallowRef<{ kind: Study['kind']; like?: Study } | null>(null);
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
    save,
  };
});
