<script setup lang="ts">
/** A title and its numbers, each with a name of its own if there are several. */
defineProps<{ title: string; parts?: readonly string[]; placeholder?: string }>();
const values = defineModel<(number | null | undefined)[]>({ required: true });
</script>

<template>
  <div class="row small">
    <span class="grow">{{ title }}</span>
    <el-input-number
      v-for="(value, k) in values"
      :key="k"
      class="number"
      size="small"
      :model-value="value"
      :controls="false"
      :placeholder="placeholder ?? parts?.[k]"
      :aria-label="parts ? `${title} ${parts[k]}` : title"
      @change="values = values.with(k, $event)"
    />
  </div>
</template>

<style scoped>
.number {
  width: 68px;
}
</style>
