import { defineStore } from 'pinia';
import { computed, ref, shallowRef } from 'vue';
import type { WorkbenchState } from '../../src-shared/workbench/protocol.ts';
import { api, json } from '../api/client.ts';
import { messageOf } from '../notices.ts';
import { takeWaitingRun } from '../solver/window-solver.ts';

const RETRY_MS = 1500;

/** A mirror of the main process's state, which is the only truth about the image, the project and its runs. */
export const useWorkbench = defineStore('workbench', () => {
  const state = shallowRef<WorkbenchState | null>(null);
  /** Why the main process cannot be heard, while it cannot. */
  const outage = ref<string | null>(null);
  const systemTheme = matchMedia('(prefers-color-scheme: dark)');
  const isSystemDark = ref(systemTheme.matches);
  systemTheme.addEventListener('change', ({ matches }) => (isSystemDark.value = matches));

  /** Answers can overtake each other, so an older state is dropped. */
  function accept(next: WorkbenchState): void {
    if (state.value && next.instance !== state.value.instance) return location.reload();
    if (next.revision <= (state.value?.revision ?? -1)) return;
    state.value = next;
    if (next.run?.isTaken === false) void takeWaitingRun();
  }

  async function follow(): Promise<never> {
    for (;;) {
      try {
        const query = state.value && !outage.value ? { after: String(state.value.revision) } : {};
        accept(await json(api.state.$get({ query })));
        outage.value = null;
      } catch (error) {
        outage.value = messageOf(error);
        await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
      }
    }
  }

  return {
    state,
    outage,
    accept,
    follow,
    image: computed(() => state.value?.image ?? null),
    project: computed(() => state.value?.project ?? null),
    studies: computed(() => state.value?.studies ?? []),
    run: computed(() => state.value?.run ?? null),
    isDark: computed(() =>
      state.value?.theme === 'system' ? isSystemDark.value : state.value?.theme === 'dark',
    ),
  };
});
