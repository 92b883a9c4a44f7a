<script setup lang="ts">
import { computed } from 'vue';
import type { RunRecord } from '../../../src-shared/checkpoints/state.ts';
import { figuresSoFar } from '../../../src-shared/workbench/figures.ts';
import type { StudySummary } from '../../../src-shared/workbench/protocol.ts';
import { inWindowWords } from '../../notices.ts';
import { sampleText } from '../../stores/studies.ts';
import { useWorkbench } from '../../stores/workbench.ts';

const props = defineProps<{ summary: StudySummary; record?: RunRecord }>();

/** Said only when the project's sample has been edited since. */
const sample = computed(() => {
  const [own, current] = [props.summary.study?.image, useWorkbench().project?.image].map(
    (image) => image && sampleText(image),
  );
  return own && own !== current ? `This study has an earlier sample: ${own}.` : null;
});

const figures = computed(
  () => props.summary.findings?.figures ?? (props.record ? figuresSoFar(props.record) : []),
);
</script>

<template>
  <section v-if="figures.length > 0 || summary.warnings.length > 0" class="stack">
    <h3>{{ summary.findings ? 'Results' : 'So far' }}</h3>
    <dl class="figures" data-testid="figures">
      <template v-for="([label, value], k) in figures" :key="k">
        <dt>{{ label }}</dt>
        <dd>{{ value }}</dd>
      </template>
    </dl>
    <p v-if="sample" class="muted small">{{ sample }}</p>
    <details v-for="warning in summary.warnings" :key="warning" class="small">
      <summary>{{ warning.split(/[:,.] /)[0] }}</summary>
      {{ inWindowWords(warning) }}
    </details>
  </section>
</template>

<style scoped>
summary {
  color: var(--el-color-warning);
  cursor: pointer;
}
</style>
