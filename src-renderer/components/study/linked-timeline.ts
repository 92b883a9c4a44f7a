import { computed, reactive, ref } from 'vue';
import type { RunRecord } from '../../../src-shared/checkpoints/state.ts';
import { shapeOf } from '../../../src-shared/preparation/settle.ts';
import { MODEL_COLOURS } from '../../../src-shared/reports/theme.ts';
import type { ComparisonStudy } from '../../../src-shared/studies/schema.ts';
import { matchingMoment, modelMoments, sharedMoments, storedKey } from '../../charts/linked-moments.ts';
import type { Latest } from '../../latest.ts';
import { useWorkbench } from '../../stores/workbench.ts';
import type { Display } from '../../view/display-worker.ts';
import { useDisplay, usePaced } from '../../view/displays.ts';
import type { FrameSource } from '../../view/displays.ts';
import type { Timeline } from './timeline.ts';

export interface ModelView {
  model: string;
  colour: string;
  display: Latest<Display>;
  readonly caption: string;
  readonly failure: string | null;
}

/** A comparison's one timeline, and what each model shows of it. `display` stands for all the views. */
export function useLinkedTimeline(
  id: number,
  study: ComparisonStudy,
  record: () => RunRecord | undefined,
  imageKey: string,
): { timeline: Timeline; display: Latest<Display>; views: ModelView[] } {
  const workbench = useWorkbench();
  const chosen = ref<number | null>(null);
  const models = computed(() => {
    const known = record();
    return known ? modelMoments(study, known) : [];
  });
  const moments = computed(() => sharedMoments(models.value));
  const moment = computed(() => moments.value[chosen.value ?? -1] ?? moments.value.at(-1));
  const isLive = computed(() => workbench.run?.id === id);

  const views = study.models.map((model, index): ModelView => {
    const own = computed(() => models.value.at(index) ?? []);
    const count = usePaced(() => own.value.length);
    const shown = computed(() => {
      if (chosen.value !== null && moment.value) return matchingMoment(own.value, moment.value);
      return own.value.at(isLive.value ? count.value - 1 : -1);
    });
    const display = useDisplay((): FrameSource | null => {
      if (shown.value)
        return { of: 'stored', study: id, key: storedKey(shown.value, index), edition: shown.value.caption };
      return record() ? { of: 'sample', image: imageKey, sample: shapeOf(study.image) } : null;
    });
    return {
      model,
      colour: MODEL_COLOURS[index],
      display,
      get caption() {
        return shown.value?.caption ?? 'No frame here';
      },
      get failure() {
        return record()?.curves.compared?.at(index)?.failure ?? null;
      },
    };
  });

  const display: Latest<Display> = {
    error: null,
    /** The controls offer what a frame of fluids has. */
    get value() {
      const all = views.flatMap((view) => view.display.value ?? []);
      return all.find(({ frame }) => frame.layers.water) ?? all.at(0) ?? null;
    },
    get isPending() {
      return views.some((view) => view.display.isPending);
    },
  };
  const timeline = reactive({ chosen, moments, marks: [], moment, caption: undefined, isLive });
  return { timeline, display, views };
}
