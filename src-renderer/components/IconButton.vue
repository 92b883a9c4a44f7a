<script setup lang="ts">
import type { Component } from 'vue';

defineProps<{ icon: Component; label: string }>();
</script>

<template>
  <el-button text circle :icon="icon" :aria-label="label" :title="label" />
</template>
