<script setup lang="ts">
import { FileUp } from '@lucide/vue';
import { computed, useTemplateRef } from 'vue';
import { InputError } from '../../src-shared/errors.ts';
import { readLaboratoryCsv, requireLaboratorySize } from '../../src-shared/laboratory/read-csv.ts';
import { STAGE_NAMES } from '../../src-shared/studies/schema.ts';
import type { LaboratoryCurve, Study } from '../../src-shared/studies/schema.ts';
import { LABORATORY_LIMITS } from '../../src-shared/studies/schemas/common.ts';
import { useRecords } from '../stores/records.ts';
import { titleOf } from '../stores/studies.ts';
import { useWorkbench } from '../stores/workbench.ts';

/** `offersComputed` also lists the project's own capillary pressure curves. */
const props = defineProps<{
  curves: LaboratoryCurve[];
  kind: Study['kind'];
  offersComputed?: boolean;
  isLocked?: boolean;
}>();
const emit = defineEmits<{ change: [curves: LaboratoryCurve[]]; computed: [] }>();
const workbench = useWorkbench();
const picker = useTemplateRef('picker');

const QUANTITIES: Record<LaboratoryCurve['quantity'], string> = {
  krWater: 'krw',
  krOil: 'kro',
  capillaryPressurePa: 'Pc',
  residualOilSaturation: 'Sor',
};

const USED: Partial<Record<Study['kind'], LaboratoryCurve['quantity'][]>> = {
  relperm: ['krWater', 'krOil', 'capillaryPressurePa'],
  'capillary-pressure': ['capillaryPressurePa'],
  desaturation: ['residualOilSaturation'],
};

/** Mercury's pressures are not those of oil and water. */
const sources = computed(() =>
  workbench.studies.filter(
    ({ study, status }) =>
      props.offersComputed &&
      status === 'done' &&
      study?.kind === 'capillary-pressure' &&
      study.method !== 'mercury',
  ),
);
const records = useRecords(() => sources.value.map(({ id }) => id));
const computedCurves = computed(() =>
  sources.value.flatMap((source) =>
    STAGE_NAMES.flatMap((stage, branch): LaboratoryCurve[] => {
      const points = (records.value[source.id]?.curves.capillary ?? [])
        .filter((point) => point.branch === branch)
        .map((point): [number, number] => [point.waterSaturation, point.capillaryPressurePa]);
      return points.length > 1
        ? [{ name: `${titleOf(source)}, ${stage}`, quantity: 'capillaryPressurePa', points }]
        : [];
    }),
  ),
);

function change(curves: LaboratoryCurve[]): void {
  if (curves.length > LABORATORY_LIMITS.curves)
    throw new InputError(
      `A study takes at most ${LABORATORY_LIMITS.curves} laboratory curves. Remove some first.`,
    );
  emit('change', curves);
}

async function curvesIn(file: File): Promise<LaboratoryCurve[]> {
  requireLaboratorySize(file.size, file.name);
  const used = USED[props.kind] ?? [];
  const curves = readLaboratoryCsv(new Uint8Array(await file.arrayBuffer()), file.name).filter(
    ({ quantity }) => used.includes(quantity),
  );
  if (curves.length > 0) return curves;
  throw new InputError(
    `${file.name} holds no curve of ${used.map((one) => QUANTITIES[one]).join(' or ')}. Choose another file.`,
  );
}

async function load(): Promise<void> {
  const files = [...(picker.value?.files ?? [])];
  // Otherwise the same file could not be chosen again once it is mended.
  if (picker.value) picker.value.value = '';
  const loaded = await Promise.all(files.map(curvesIn));
  change([...props.curves, ...loaded.flat()]);
}

/** The SWOF table takes the first curve. */
function putFirst(curve: LaboratoryCurve): void {
  change([curve, ...props.curves.filter(({ name }) => name !== curve.name)]);
  emit('computed');
}
</script>

<template>
  <section class="laboratory row">
    <h3>Laboratory curves</h3>
    <el-button
      size="small"
      :icon="FileUp"
      :disabled="isLocked"
      aria-label="Load laboratory curves"
      @click="picker?.click()"
      >CSV</el-button
    >
    <input ref="picker" type="file" accept=".csv,.tsv,.txt" multiple hidden @change="load" />
    <el-dropdown v-if="computedCurves.length > 0" trigger="click" :disabled="isLocked" @command="putFirst">
      <el-button size="small" :disabled="isLocked">Pc for SWOF from a study</el-button>
      <template #dropdown>
        <el-dropdown-menu>
          <el-dropdown-item v-for="(curve, k) in computedCurves" :key="k" :command="curve">{{
            curve.name
          }}</el-dropdown-item>
        </el-dropdown-menu>
      </template>
    </el-dropdown>
    <el-tag
      v-for="(curve, k) in curves"
      :key="`${k} ${curve.name}`"
      type="info"
      :closable="!isLocked"
      disable-transitions
      :title="`${curve.name}: ${curve.points.length} points`"
      @close="emit('change', curves.toSpliced(k, 1))"
      >{{ QUANTITIES[curve.quantity] }} · {{ curve.name }}</el-tag
    >
  </section>
</template>

<style scoped>
.laboratory {
  flex-wrap: wrap;
}
.el-tag {
  max-width: 240px;
  color: var(--el-text-color-regular);
}
.el-tag :deep(.el-tag__content) {
  overflow: hidden;
  padding: 2px 0;
  text-overflow: ellipsis;
}
</style>
