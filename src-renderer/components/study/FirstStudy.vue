<script setup lang="ts">
import { sampleVoxelSize, shapeOf } from '../../../src-shared/preparation/settle.ts';
import type { ImageSettings } from '../../../src-shared/studies/schema.ts';
import type { ImageInfo } from '../../../src-shared/workbench/protocol.ts';
import { useDisplay } from '../../view/displays.ts';
import KindChooser from '../setup/KindChooser.vue';
import SceneView from '../view/SceneView.vue';
import ViewControls from '../view/ViewControls.vue';

const props = defineProps<{ image: ImageInfo; sample: ImageSettings }>();
const display = useDisplay(() => ({
  of: 'sample',
  image: props.image.key,
  sample: shapeOf(props.sample),
}));
</script>

<template>
  <div class="first">
    <SceneView :display="display" :voxel-size-um="sampleVoxelSize(sample)" picture-name="Pore space" />
    <aside class="side-panel">
      <section class="stack">
        <h3>Set up a study</h3>
        <KindChooser class="kinds" />
      </section>
      <ViewControls v-if="display.value" :frame="display.value.frame" />
    </aside>
  </div>
</template>

<style scoped>
.first {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr) 340px;
}
.kinds {
  margin: 0 -8px;
}
aside {
  border-left: 1px solid var(--rule);
}
</style>
