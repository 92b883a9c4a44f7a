import { Ban, CircleAlert, CircleCheck, CircleDashed, CirclePause, CirclePlay, Clock } from '@lucide/vue';
import type { Component } from 'vue';
import type { StudySummary } from '../../../src-shared/workbench/protocol.ts';

/** Each has a shape and a word of its own, so that colour never has to tell them apart. */
export const STATUSES: Record<StudySummary['status'], { title: string; icon: Component; colour: string }> = {
  idle: { title: 'Not run', icon: CircleDashed, colour: 'var(--el-text-color-secondary)' },
  queued: { title: 'Queued', icon: Clock, colour: 'var(--el-text-color-secondary)' },
  running: { title: 'Running', icon: CirclePlay, colour: 'var(--accent)' },
  paused: { title: 'Paused', icon: CirclePause, colour: 'var(--el-color-warning)' },
  done: { title: 'Done', icon: CircleCheck, colour: 'var(--good)' },
  cancelled: { title: 'Cancelled', icon: Ban, colour: 'var(--el-text-color-secondary)' },
  failed: { title: 'Failed', icon: CircleAlert, colour: 'var(--el-color-danger)' },
};
