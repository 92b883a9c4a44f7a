<script setup lang="ts">
import { computed, watch } from 'vue';
import { rounded } from '../../../src-shared/numbers.ts';
import type { Survey } from '../../../src-shared/preparation/preview.ts';
import HistogramPlot from './HistogramPlot.vue';
import NumberRow from './NumberRow.vue';
import type { PreparationDraft } from './preparation-draft.ts';

const props = defineProps<{ survey: Survey | null }>();
const draft = defineModel<PreparationDraft>({ required: true });

const FILTERS = [
  { label: 'None', value: 'none' },
  { label: 'Median', value: 'median' },
  { label: 'Non-local means', value: 'non-local-means' },
];
const METHODS = [
  { label: 'Otsu', value: 'otsu' },
  { label: 'Manual', value: 'manual' },
  { label: 'Porosity', value: 'porosity' },
];

const found = computed(() => props.survey?.thresholds.map((level) => rounded(level, 7)).join(', ') ?? '');

watch(
  () => draft.value.method,
  (method) => method === 'manual' && (draft.value.levels ||= found.value),
);

function setLevels(levels: number[]): void {
  Object.assign(draft.value, { method: 'manual', levels: levels.join(', ') });
}
</script>

<template>
  <section class="stack">
    <div class="row">
      <h3 class="grow">Filter</h3>
      <el-segmented
        v-model="draft.filter"
        size="small"
        :options="FILTERS"
        aria-label="Filter"
        @change="draft.filterRadiusVoxels = null"
      />
    </div>
    <NumberRow
      v-if="draft.filter !== 'none'"
      :model-value="[draft.filterRadiusVoxels]"
      title="Radius in voxels"
      :placeholder="draft.filter === 'median' ? '1' : '2'"
      @update:model-value="[draft.filterRadiusVoxels] = $event"
    />
    <NumberRow
      v-if="draft.filter === 'non-local-means'"
      :model-value="[draft.filterStrength]"
      title="Strength"
      placeholder="1"
      @update:model-value="[draft.filterStrength] = $event"
    />
    <div class="row">
      <h3 class="grow">Threshold</h3>
      <el-segmented v-model="draft.method" size="small" :options="METHODS" aria-label="Threshold" />
    </div>
    <HistogramPlot
      v-if="survey"
      :histogram="survey.histogram"
      :thresholds="survey.thresholds"
      @move="setLevels"
    >
      <span data-testid="thresholds"
        >{{ survey.isEstimate && draft.method !== 'manual' ? 'about' : 'at' }} {{ found }}</span
      >
    </HistogramPlot>
    <NumberRow
      v-if="draft.method === 'otsu'"
      :model-value="[draft.classes]"
      title="Classes"
      @update:model-value="[draft.classes] = $event"
    />
    <el-input
      v-else-if="draft.method === 'manual'"
      v-model="draft.levels"
      size="small"
      placeholder="Like 90, 140"
      aria-label="Levels"
    />
    <el-input
      v-else
      v-model="draft.porosity"
      size="small"
      placeholder="Like 0.196 or 19.6%"
      aria-label="Measured porosity"
    />
    <el-checkbox v-model="draft.brightPores" size="small">Pores are bright</el-checkbox>
  </section>
</template>
