<script setup lang="ts">
import { Copy, Pause, Square, Trash } from '@lucide/vue';
import { computed } from 'vue';
import type { SolverSettings } from '../../../src-shared/studies/schema.ts';
import { durationText } from '../../../src-shared/units/text.ts';
import type { Place, StudySummary } from '../../../src-shared/workbench/protocol.ts';
import { isUnderWay, titleOf, useStudies } from '../../stores/studies.ts';
import { useWorkbench } from '../../stores/workbench.ts';
import IconButton from '../IconButton.vue';
import ExportMenu from './ExportMenu.vue';
import { STATUSES } from './status.ts';

const props = defineProps<{ summary: StudySummary }>();
const tab = defineModel<string>('tab', { required: true });
const [workbench, studies] = [useWorkbench(), useStudies()];

const PLACE_WORDS: Record<Place, string> = { window: 'in this window', server: 'in the server' };
const places: Place[] = window.desktop ? ['window'] : ['server', 'window'];
const WAYS = places.flatMap((place) =>
  (['gpu', 'cpu'] as SolverSettings['backend'][]).map((backend) => ({
    place,
    backend,
    title: `On the ${backend.toUpperCase()}${places.length > 1 ? `, ${PLACE_WORDS[place]}` : ''}`,
  })),
);

const run = computed(() => (workbench.run?.id === props.summary.id ? workbench.run : null));

const statusLine = computed(() => {
  const { status, findings } = props.summary;
  if (!run.value)
    return (
      STATUSES[status].title + (findings ? ` · ${durationText(findings.elapsedS)} on ${findings.device}` : '')
    );
  const { progress, device, place, stopping } = run.value;
  if (stopping) return 'Saving…';
  const left =
    typeof progress?.secondsLeft === 'number' ? `${durationText(progress.secondsLeft)} left` : null;
  const where = device && (places.length > 1 ? `${device}, ${PLACE_WORDS[place]}` : device);
  return [progress ? `${progress.task} ${Math.floor(100 * progress.fraction)}%` : 'Preparing…', left, where]
    .filter(Boolean)
    .join(' · ');
});
</script>

<template>
  <header class="row">
    <div class="grow">
      <h2 class="clipped">{{ titleOf(summary) }}</h2>
      <p class="clipped muted small" data-testid="status" :title="statusLine">{{ statusLine }}</p>
    </div>
    <el-segmented v-if="summary.findings" v-model="tab" :options="['View', 'Report']" aria-label="Show" />
    <el-button v-if="run?.stopping" @click="studies.abandon">Stop without saving</el-button>
    <template v-else-if="isUnderWay(summary)">
      <el-button :icon="Pause" @click="studies.stop(summary, 'pause')">{{
        run ? 'Pause' : 'Hold'
      }}</el-button>
      <el-button
        v-if="run && summary.study?.kind === 'flood'"
        :icon="Square"
        @click="studies.stop(summary, 'cancel')"
        >Cancel</el-button
      >
    </template>
    <el-dropdown
      v-else-if="summary.canRun"
      split-button
      type="primary"
      trigger="click"
      @click="studies.start(summary)"
    >
      {{ summary.status === 'idle' ? 'Run' : 'Resume' }}
      <template #dropdown>
        <el-dropdown-menu>
          <el-dropdown-item
            v-for="{ place, backend, title } in WAYS"
            :key="title"
            @click="studies.start(summary, place, backend)"
            >{{ title }}</el-dropdown-item
          >
        </el-dropdown-menu>
      </template>
    </el-dropdown>
    <ExportMenu v-if="summary.study" :summary="summary" />
    <IconButton
      v-if="summary.study"
      :icon="Copy"
      label="Set up a study like this"
      @click="studies.settingUp = { kind: summary.study.kind, like: summary.study }"
    />
    <IconButton :icon="Trash" label="Delete the study" @click="studies.remove(summary)" />
    <progress v-if="run" :value="run.progress?.fraction ?? 0" aria-label="Progress" />
  </header>
</template>

<style scoped>
header {
  position: relative;
  padding: 7px 10px 7px 16px;
  border-bottom: 1px solid var(--rule);
  background: var(--panel);
}
h2 {
  font-size: 16px;
}
progress {
  position: absolute;
  inset: auto 0 -1px;
  width: 100%;
  height: 3px;
  appearance: none;
}
progress::-webkit-progress-bar {
  background: none;
}
progress::-webkit-progress-value {
  background: var(--accent);
}
</style>
