import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import type { SolverSettings, Study } from '../../src-shared/studies/schema.ts';
import type { Place, StopRequest, StudySummary } from '../../src-shared/workbench/protocol.ts';
import { api, bytes, json } from '../api/client.ts';
import { download } from '../download.ts';
import { confirmed } from '../notices.ts';
import { useWorkbench } from './workbench.ts';

const route = api.studies[':id'];

export const EXPORTS = {
  'report.html': 'Report (HTML)',
  'history.csv': 'History (CSV)',
  'result.json': 'Result (JSON)',
  'phases.tif': 'Final fluids (TIFF)',
  'study.json': 'Study (JSON)',
} as const;
export type ExportName = keyof typeof EXPORTS;

export function titleOf({ id, study }: StudySummary): string {
  return (
    study?.name?.trim() || `${study ? study.kind[0].toUpperCase() + study.kind.slice(1) : 'Study'} ${id}`
  );
}

export function exportsOf({ study, findings }: StudySummary): ExportName[] {
  if (!findings) return study ? ['study.json'] : [];
  return (Object.keys(EXPORTS) as ExportName[]).filter(
    (name) => study?.kind === 'flood' || !['history.csv', 'phases.tif'].includes(name),
  );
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

  async function save(summary: StudySummary, name: ExportName): Promise<void> {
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
    remove,
    save,
  };
});
