<script setup lang="ts">
import { computed, ref } from 'vue';
import type { ImageInfo, StudySummary } from '../../../src-shared/workbench/protocol.ts';
import { momentsOf, nearestMoment } from '../../charts/moments.ts';
import { CHARTS, OVERLAY_COLOURS } from '../../charts/study-charts.ts';
import type { ChartName } from '../../charts/study-charts.ts';
import { inWindowWords } from '../../notices.ts';
import { useRecords } from '../../stores/records.ts';
import { titleOf, useStudies } from '../../stores/studies.ts';
import { useView } from '../../stores/view.ts';
import { useWorkbench } from '../../stores/workbench.ts';
import { useDisplay, usePaced } from '../../view/displays.ts';
import type { FrameSource } from '../../view/displays.ts';
import SceneView from '../view/SceneView.vue';
import TimelineBar from '../view/TimelineBar.vue';
import ViewControls from '../view/ViewControls.vue';
import ChartPane from './ChartPane.vue';
import StudyFigures from './StudyFigures.vue';
import StudyHeader from './StudyHeader.vue';

const props = defineProps<{ summary: StudySummary; image: ImageInfo }>();
const [workbench, studies] = [useWorkbench(), useStudies()];

const isFlood = props.summary.study?.kind === 'flood';
const panes: ChartName[] = isFlood
  ? ['Saturation', 'Pressure drop', 'Flow rates']
  : ['Permeability convergence'];
useView().settings.field = isFlood ? 'fluids' : 'speed';

const tab = ref('View');
const chosen = ref<number | null>(null);
const records = useRecords(() => [props.summary, ...studies.compared].map(({ id }) => id));
const record = computed(() => records.value[props.summary.id]);
const run = computed(() => (workbench.run?.id === props.summary.id ? workbench.run : null));
const moments = computed(() =>
  props.summary.study && record.value ? momentsOf(props.summary.study, record.value) : [],
);
const isFollowing = computed(() => chosen.value === null && Boolean(run.value?.frameCount));
const moment = computed(() =>
  isFollowing.value ? undefined : (moments.value[chosen.value ?? -1] ?? moments.value.at(-1)),
);

const liveCount = usePaced(() => run.value?.frameCount ?? 0);

const overlays = computed(() =>
  studies.compared.flatMap((other, k) => {
    const run = records.value[other.id];
    return run ? [{ name: titleOf(other), colour: OVERLAY_COLOURS[k % OVERLAY_COLOURS.length], run }] : [];
  }),
);

const display = useDisplay((): FrameSource | null => {
  const { id, study } = props.summary;
  if (isFollowing.value) return { of: 'live', study: id, count: liveCount.value };
  if (moment.value) return { of: 'stored', study: id, key: moment.value.key };
  return study && record.value
    ? {
        of: 'sample',
        image: props.image.key,
        sample: { crop: study.image.crop, poreLabels: study.image.poreLabels },
      }
    : null;
});
const caption = computed(() =>
  isFollowing.value ? `Live · ${run.value?.progress?.detail ?? ''}` : moment.value?.caption,
);
</script>

<template>
  <div class="study">
    <StudyHeader v-model:tab="tab" :summary="summary" />
    <el-alert
      v-if="summary.message"
      :type="summary.status === 'failed' ? 'error' : 'info'"
      :title="inWindowWords(summary.message)"
      :closable="false"
      show-icon
    />
    <iframe
      v-if="tab === 'Report' && summary.findings"
      title="Report"
      sandbox=""
      :src="`/api/studies/${summary.id}/files/report.html`"
    />
    <template v-else>
      <div class="middle">
        <div class="viewer">
          <SceneView
            class="grow"
            :display="display"
            :voxel-size-um="summary.study?.image.voxelSizeUm ?? null"
            :caption="caption"
            :picture-name="titleOf(summary)"
          />
          <TimelineBar
            v-if="isFlood || moments.length > 1"
            v-model="chosen"
            :moments="moments"
            :is-live="run !== null"
            :is-loading="display.isPending"
          />
        </div>
        <aside class="side-panel">
          <StudyFigures :summary="summary" :record="record" />
          <ViewControls v-if="display.value" :frame="display.value.frame" />
        </aside>
      </div>
      <div class="charts">
        <ChartPane
          v-for="first in panes"
          :key="first"
          :first="first"
          :choices="isFlood ? (Object.keys(CHARTS) as ChartName[]) : panes"
          :record="record"
          :overlays="overlays"
          :cursor="chosen === null ? null : (moment?.position ?? null)"
          @jump="chosen = moments.length > 0 ? nearestMoment(moments, $event) : null"
        />
      </div>
    </template>
  </div>
</template>

<style scoped>
.study,
.viewer {
  display: flex;
  flex-direction: column;
  min-width: 0;
  min-height: 0;
}
.el-alert {
  border-radius: 0;
}
iframe {
  flex: 1;
  border: 0;
  background: #fff;
}
.middle {
  flex: 1;
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr) 276px;
  min-height: 0;
}
aside {
  border-left: 1px solid var(--rule);
}
.charts {
  display: flex;
  flex: 0 0 clamp(215px, 30vh, 320px);
  min-height: 0;
  border-top: 1px solid var(--rule);
  background: var(--panel);
}
</style>
