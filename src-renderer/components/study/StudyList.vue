<script setup lang="ts">
import type { StudySummary } from '../../../src-shared/workbench/protocol.ts';
import { titleOf, useStudies } from '../../stores/studies.ts';
import { useWorkbench } from '../../stores/workbench.ts';
import { STATUSES } from './status.ts';

const [workbench, studies] = [useWorkbench(), useStudies()];

function statusText({ status, findings }: StudySummary): string {
  const progress = status === 'running' ? workbench.run?.progress : null;
  if (progress) return `${progress.task}, ${Math.floor(100 * progress.fraction)}%`;
  return status === 'done' && !findings?.converged ? 'Not converged' : STATUSES[status].title;
}

function toggleOverlay(id: number): void {
  studies.comparedIds = studies.comparedIds.includes(id)
    ? studies.comparedIds.filter((one) => one !== id)
    : [...studies.comparedIds, id];
}
</script>

<template>
  <ul aria-label="Studies">
    <li v-for="one in workbench.studies" :key="one.id">
      <button
        class="entry"
        :aria-current="one.id === studies.selected?.id"
        @click="studies.chosenId = one.id"
      >
        <component :is="STATUSES[one.status].icon" :style="{ color: STATUSES[one.status].colour }" />
        <span class="grow">
          <span class="name">{{ titleOf(one) }}</span>
          <span class="line clipped muted small">{{ statusText(one) }}</span>
        </span>
      </button>
      <el-checkbox
        v-if="one.id !== studies.selected?.id"
        :model-value="studies.comparedIds.includes(one.id)"
        :aria-label="`Overlay ${titleOf(one)} on the charts`"
        title="Overlay on the charts"
        @change="toggleOverlay(one.id)"
      />
    </li>
  </ul>
  <p v-if="workbench.studies.length > 1" class="muted small">Tick a study to overlay its curves.</p>
</template>

<style scoped>
ul {
  margin: 0 -8px;
}
li {
  position: relative;
}
.entry {
  padding: 6px 30px 6px 8px;
}
.name {
  display: -webkit-box;
  overflow: hidden;
  overflow-wrap: anywhere;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 2;
}
.line {
  display: block;
}
.el-checkbox {
  position: absolute;
  top: 8px;
  right: 8px;
}
</style>
