<script setup lang="ts">
import { AXES } from '../../../src-shared/volume/volume.ts';
import NumberRow from './NumberRow.vue';
import type { PreparationDraft } from './preparation-draft.ts';

const draft = defineModel<PreparationDraft>({ required: true });
const PLUGS = [{ label: 'None', value: 'none' }, ...AXES.map((axis) => ({ label: axis, value: axis }))];
</script>

<template>
  <section class="stack">
    <div class="row">
      <h3 class="grow">Plug along</h3>
      <el-segmented v-model="draft.plug" size="small" :options="PLUGS" aria-label="Plug along" />
    </div>
    <template v-if="draft.plug !== 'none'">
      <NumberRow
        v-model="draft.centreVoxels"
        title="Centre"
        :parts="AXES.filter((axis) => axis !== draft.plug)"
      />
      <NumberRow
        :model-value="[draft.diameterVoxels]"
        title="Diameter in voxels"
        placeholder="Fit"
        @update:model-value="[draft.diameterVoxels] = $event"
      />
    </template>
    <NumberRow :model-value="[draft.bin]" title="Bin by" @update:model-value="[draft.bin] = $event" />
    <el-checkbox v-model="draft.resample" size="small">Resample unequal spacings</el-checkbox>
    <NumberRow v-if="draft.resample" v-model="draft.spacingUm" title="Spacing, µm" :parts="AXES" />
    <el-checkbox v-model="draft.removeFloatingGrains" size="small">Remove floating grains</el-checkbox>
  </section>
</template>
