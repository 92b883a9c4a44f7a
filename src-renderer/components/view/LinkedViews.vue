<script setup lang="ts">
import { onUnmounted } from 'vue';
import { inWindowWords } from '../../notices.ts';
import { CameraLink } from '../../view/camera-link.ts';
import type { ModelView } from '../study/linked-timeline.ts';
import SceneView from './SceneView.vue';

const props = defineProps<{ views: ModelView[]; voxelSizeUm: number | null; pictureName: string }>();

const MOST_COLUMNS = 4;
const columns = Math.ceil(props.views.length / Math.ceil(props.views.length / MOST_COLUMNS));
const link = new CameraLink();
onUnmounted(() => link.dispose());
</script>

<template>
  <div class="linked" :style="{ gridTemplateColumns: `repeat(${columns}, minmax(0, 1fr))` }">
    <figure v-for="view in views" :key="view.model" :aria-label="view.model">
      <figcaption class="clipped" :style="{ borderColor: view.colour }">
        <strong>{{ view.model }}</strong>
        <span v-if="view.failure" class="failed small" :title="inWindowWords(view.failure)"> failed</span>
      </figcaption>
      <SceneView
        class="grow"
        :link="link"
        :display="view.display"
        :voxel-size-um="voxelSizeUm"
        :caption="view.caption"
        :picture-name="`${pictureName}, ${view.model}`"
      />
    </figure>
  </div>
</template>

<style scoped>
.linked {
  display: grid;
  grid-auto-rows: minmax(0, 1fr);
  min-height: 0;
}
figure {
  display: flex;
  flex-direction: column;
  min-width: 0;
  margin: 0;
  border-right: 1px solid var(--rule);
}
figure:last-child {
  border-right: 0;
}
figcaption {
  flex: none;
  padding: 0 72px 0 16px;
  border-bottom: 3px solid;
  line-height: 32px;
  background: var(--panel);
}
.failed {
  color: var(--el-color-danger);
}
/* A narrow view has no room for its buttons beside its caption. */
figure .view {
  overflow: visible;
}
figure :deep(.tools) {
  top: -35px;
  right: 2px;
}
</style>
