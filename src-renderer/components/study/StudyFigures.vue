<script setup lang="ts">
import { computed } from 'vue';
import type { RunRecord } from '../../../src-shared/checkpoints/state.ts';
import { FROM_PA, quantity } from '../../../src-shared/reports/display-units.ts';
import { percent, saturation, significant, withUnit } from '../../../src-shared/reports/format.ts';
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

type Figure = [label: string, value: string];
const permeability = (axis: string, md: number): Figure => [
  `Permeability, ${axis}`,
  withUnit(significant(md), 'mD'),
];

function figuresSoFar({ convergence, history }: RunRecord): Figure[] {
  const solves = Object.entries(convergence).flatMap(([axis, rows]) =>
    rows.slice(-1).map((row) => permeability(axis, row.permeabilityMd)),
  );
  const last = history.at(-1);
  return last
    ? [
        ...solves,
        ['Water saturation', saturation(last.waterSaturation)],
        ['Pressure drop', quantity(last.pressureDropPa, FROM_PA)],
      ]
    : solves;
}

const figures = computed((): Figure[] => {
  const { findings } = props.summary;
  if (!findings) return props.record ? figuresSoFar(props.record) : [];
  const stages = findings.stages.flatMap(
    ({ name, finalWaterSaturation, trappedOilSaturation, endedBy }): Figure[] => {
      if (endedBy === 'unstable' || endedBy === 'cancelled')
        return [[`Sw when stopped`, saturation(finalWaterSaturation)]];
      const final: Figure = [`Sw after ${name}`, saturation(finalWaterSaturation)];
      return name === 'imbibition' ? [final, ['Trapped oil', saturation(trappedOilSaturation)]] : [final];
    },
  );
  return [
    ['Porosity', percent(findings.porosity)],
    ...Object.entries(findings.permeabilityMd).map(([axis, md]) => permeability(axis, md)),
    ...stages,
  ];
});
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
