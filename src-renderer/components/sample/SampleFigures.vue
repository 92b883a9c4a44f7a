<script setup lang="ts">
import { percent } from '../../../src-shared/reports/format.ts';
import type { SampleSettings } from '../../../src-shared/volume/sample.ts';
import { AXES } from '../../../src-shared/volume/volume.ts';
import { api, json } from '../../api/client.ts';
import { useLatest } from '../../latest.ts';

/** `isWaiting` holds the question back while the image's thread has a picture to make. */
const props = defineProps<{ sample: SampleSettings | null; isWaiting: boolean }>();
const statistics = useLatest(
  () => (props.isWaiting ? null : props.sample),
  (sample) => json(api.image.statistics.$post({ json: sample })),
);
const shown = (share?: number): string =>
  share === undefined || statistics.isPending ? '…' : percent(share);
</script>

<template>
  <dl class="figures" data-testid="sample-figures">
    <dt>{{ sample?.microporous ? 'Resolved porosity' : 'Porosity' }}</dt>
    <dd>{{ shown(statistics.value?.porosity) }}</dd>
    <template v-if="sample?.microporous">
      <dt>Total porosity</dt>
      <dd>{{ shown(statistics.value?.totalPorosity) }}</dd>
    </template>
    <template v-for="axis in sample?.preparation?.plug ? [sample.preparation.plug.axis] : AXES" :key="axis">
      <dt>Spanning along {{ axis }}</dt>
      <dd v-if="!statistics.isPending && statistics.value?.spanningPorosity[axis] === 0" class="blocked">
        does not percolate
      </dd>
      <dd v-else>{{ shown(statistics.value?.spanningPorosity[axis]) }}</dd>
    </template>
  </dl>
</template>

<style scoped>
.blocked {
  color: var(--el-color-warning);
}
</style>
