import { computed, reactive, ref } from 'vue';
import type { RunRecord } from '../../../src-shared/checkpoints/state.ts';
import { shapeOf } from '../../../src-shared/preparation/settle.ts';
import type { StudySummary } from '../../../src-shared/workbench/protocol.ts';
import { eventMarks, momentsOf } from '../../charts/moments.ts';
import type { EventMark, Moment } from '../../charts/moments.ts';
import type { Latest } from '../../latest.ts';
import { useWorkbench } from '../../stores/workbench.ts';
import type { Display } from '../../view/display-worker.ts';
import { useDisplay, usePaced } from '../../view/displays.ts';
import type { FrameSource } from '../../view/displays.ts';

export interface Timeline {
  /** The place of the moment in view. Null follows the latest frame. */
  chosen: number | null;
  readonly moments: Moment[];
  readonly marks: EventMark[];
  /** Undefined while the view is live, or has no frame. */
  readonly moment: Moment | undefined;
  readonly caption: string | undefined;
  readonly isLive: boolean;
}

/** A study's frames, and the one that is in view. */
export function useTimeline(
  summary: () => StudySummary,
  record: () => RunRecord | undefined,
  imageKey: string,
): { timeline: Timeline; display: Latest<Display> } {
  const workbench = useWorkbench();
  const chosen = ref<number | null>(null);
  const run = computed(() => (workbench.run?.id === summary().id ? workbench.run : null));
  const study = computed(() => summary().study);
  const moments = computed(() => {
    const known = record();
    return study.value && known ? momentsOf(study.value, known) : [];
  });
  const marks = computed(() => eventMarks(moments.value, record()?.curves.events));
  const isFollowing = computed(() => chosen.value === null && Boolean(run.value?.frameCount));
  const moment = computed(() =>
    isFollowing.value ? undefined : (moments.value[chosen.value ?? -1] ?? moments.value.at(-1)),
  );
  const liveCount = usePaced(() => run.value?.frameCount ?? 0);

  const display = useDisplay((): FrameSource | null => {
    const { id } = summary();
    if (isFollowing.value) return { of: 'live', study: id, count: liveCount.value };
    if (moment.value)
      return { of: 'stored', study: id, key: moment.value.key, edition: moment.value.caption };
    if (!study.value || !record()) return null;
    return { of: 'sample', image: imageKey, sample: shapeOf(study.value.image) };
  });
  const caption = computed(() =>
    isFollowing.value ? `Live · ${run.value?.progress?.detail ?? ''}` : moment.value?.caption,
  );
  const isLive = computed(() => run.value !== null);
  return { timeline: reactive({ chosen, moments, marks, moment, caption, isLive }), display };
}
