<script setup lang="ts">
import { ChartSpline } from '@lucide/vue';
import { computed, ref } from 'vue';
import { sampleVoxelSize } from '../../../src-shared/preparation/settle.ts';
import { inFluidWords } from '../../../src-shared/reports/gas-words.ts';
import { pointTable } from '../../../src-shared/workbench/point-table.ts';
import type { ImageInfo, StudySummary } from '../../../src-shared/workbench/protocol.ts';
import { nearestMoment } from '../../charts/moments.ts';
import { chartsOf, OVERLAY_COLOURS } from '../../charts/study-charts.ts';
import { inWindowWords } from '../../notices.ts';
import { useRecords } from '../../stores/records.ts';
import { isUnderWay, titleOf, useStudies } from '../../stores/studies.ts';
import { useView } from '../../stores/view.ts';
import LaboratoryCurves from '../LaboratoryCurves.vue';
import { relpermFromFrame } from '../setup/from-frame.ts';
import LinkedViews from '../view/LinkedViews.vue';
import SceneView from '../view/SceneView.vue';
import TimelineBar from '../view/TimelineBar.vue';
import ViewControls from '../view/ViewControls.vue';
import ChartPane from './ChartPane.vue';
import EventList from './EventList.vue';
import { useLinkedTimeline } from './linked-timeline.ts';
import PointList from './PointList.vue';
import SpreadFigures from './SpreadFigures.vue';
import StudyFigures from './StudyFigures.vue';
import StudyHeader from './StudyHeader.vue';
import { useTimeline } from './timeline.ts';

const props = defineProps<{ summary: StudySummary; image: ImageInfo }>();
const [studies, { settings }] = [useStudies(), useView()];

const study = computed(() => props.summary.study);
const isFlood = study.value?.kind === 'flood';
/** It has no voxels to show, so its first chart takes the place of the 3D view. */
const isBubble = study.value?.kind === 'bubble';
const repeated = study.value?.kind === 'sweep' ? study.value.base : study.value;
settings.field =
  repeated?.kind === 'permeability' ? 'speed' : repeated?.kind === 'miscible' ? 'concentration' : 'fluids';

const tab = ref('View');
const records = useRecords(() => [props.summary, ...studies.compared].map(({ id }) => id));
const record = computed(() => records.value[props.summary.id]);
const comparison = study.value?.kind === 'comparison' ? study.value : null;
const linked =
  comparison && useLinkedTimeline(props.summary.id, comparison, () => record.value, props.image.key);
const { timeline, display } =
  linked ??
  useTimeline(
    () => props.summary,
    () => record.value,
    props.image.key,
  );
const spread = computed(() => props.summary.findings?.spread);
const table = computed(
  () => study.value && inFluidWords(study.value, pointTable(study.value, record.value?.curves ?? {})),
);

const charts = computed(() => {
  const overlays = studies.compared.flatMap((other, k) => {
    const run = records.value[other.id];
    const colour = OVERLAY_COLOURS[k % OVERLAY_COLOURS.length];
    return run && other.study ? [{ name: titleOf(other), colour, run, study: other.study }] : [];
  });
  return study.value && record.value ? chartsOf(study.value, record.value, overlays) : [];
});
const paneCount = computed(() =>
  spread.value
    ? 1
    : Math.min(Math.max(1, charts.value.length), isFlood && timeline.marks.length === 0 ? 3 : 2),
);

function showPosition(position: number): void {
  if (timeline.moments.length > 0) timeline.chosen = nearestMoment(timeline.moments, position);
}

function showPoint(part: number): void {
  const moment = timeline.moments.findLastIndex(({ key }) => key.part === part);
  if (moment >= 0) timeline.chosen = moment;
}

function showEvent(moment: number): void {
  timeline.chosen = moment;
  settings.field = 'change';
}

function setUpFromFrame(): void {
  const [{ id, study: flood, findings }, { moment }] = [props.summary, timeline];
  if (flood?.kind !== 'flood' || !moment || !record.value) return;
  const like = relpermFromFrame(
    { id, study: flood, history: record.value.history, hasEnded: findings !== null },
    moment.key,
  );
  studies.settingUp = { kind: like.kind, like, note: `From ${titleOf(props.summary)}: ${moment.caption}.` };
}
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
    <div
      v-else
      class="panes"
      :class="{ curves: table || study?.kind === 'morphology', tall: !isFlood && !linked, compares: linked }"
    >
      <div class="viewer">
        <LinkedViews
          v-if="linked"
          class="grow"
          :views="linked.views"
          :voxel-size-um="study ? sampleVoxelSize(study.image) : null"
          :picture-name="titleOf(summary)"
        />
        <ChartPane
          v-else-if="isBubble"
          :charts="charts"
          :first="0"
          :has-overlays="studies.compared.length > 0"
          :cursor="null"
        />
        <SceneView
          v-else
          class="grow"
          :display="display"
          :voxel-size-um="study ? sampleVoxelSize(study.image) : null"
          :caption="timeline.caption"
          :picture-name="titleOf(summary)"
        />
        <TimelineBar
          v-if="isFlood || timeline.moments.length > 1"
          v-model="timeline.chosen"
          :moments="timeline.moments"
          :marks="timeline.marks"
          :is-live="timeline.isLive"
          :is-loading="display.isPending"
          @event="showEvent"
        >
          <el-button
            v-if="isFlood"
            size="small"
            :icon="ChartSpline"
            aria-label="Relative permeability from this frame"
            title="Relative permeability from this frame"
            :disabled="!timeline.moment"
            @click="setUpFromFrame"
            >kr from this frame</el-button
          >
        </TimelineBar>
      </div>
      <aside class="side-panel">
        <StudyFigures :summary="summary" :record="record" />
        <PointList
          v-if="table?.rows.length"
          :table="table"
          :pictured="timeline.moments.map(({ key }) => key.part)"
          :current="timeline.moment?.key.part"
          @jump="showPoint"
        />
        <LaboratoryCurves
          v-if="study && 'laboratory' in study"
          :curves="study.laboratory"
          :kind="study.kind"
          :is-locked="isUnderWay(summary)"
          @change="studies.setLaboratory(summary, $event)"
        />
        <ViewControls
          v-if="display.value && !isBubble"
          :frame="display.value.frame"
          :has-events="timeline.marks.length > 0"
        />
      </aside>
      <div class="charts">
        <ChartPane
          v-for="pane in paneCount"
          :key="pane"
          :charts="charts"
          :first="isBubble ? pane : pane - 1"
          :has-overlays="studies.compared.length > 0"
          :cursor="timeline.chosen === null ? null : (timeline.moment?.position ?? null)"
          @jump="showPosition"
        />
        <SpreadFigures v-if="spread && comparison" :spread="spread" :models="comparison.models" />
        <EventList
          v-if="timeline.marks.length > 0"
          :marks="timeline.marks"
          :current="timeline.chosen"
          @jump="showEvent"
        />
      </div>
    </div>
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
.panes {
  flex: 1;
  display: grid;
  grid-template: minmax(0, 1fr) clamp(215px, 30vh, 320px) / minmax(0, 1fr) 276px;
  min-height: 0;
}
/* Here the curves are what the user came for. */
.panes.curves {
  grid-template-rows: minmax(0, 1fr) 48%;
}
.panes.compares {
  grid-template-rows: minmax(0, 1fr) 42%;
}
/* Every model has warnings of its own, which would push the controls out of sight. */
.compares aside {
  display: flex;
  flex-direction: column;
}
.compares aside > .controls {
  order: -1;
  border-bottom: 1px solid var(--rule);
}
.tall aside {
  grid-row: span 2;
}
.tall .charts {
  grid-column: 1;
}
aside {
  border-left: 1px solid var(--rule);
}
.viewer > .pane {
  min-height: 0;
  background: var(--panel);
}
.charts {
  display: flex;
  grid-column: span 2;
  min-height: 0;
  border-top: 1px solid var(--rule);
  background: var(--panel);
}
</style>
