import { ElMessage, ElMessageBox } from 'element-plus';

/** What the window calls the command line's options, which the shared messages name. */
const FIELD_NAMES: Record<string, string> = {
  crop: 'Crop',
  pore: 'Labels',
  threshold: 'Threshold',
  filter: 'Filter',
  'filter-radius': 'Radius',
  'bright-pores': 'Pores are bright',
  plug: 'Plug',
  'plug-centre': 'Centre',
  'plug-diameter': 'Diameter',
  bin: 'Bin by',
  resample: 'Resample unequal spacings',
  spacing: 'Spacing',
  microporous: 'Microporous',
  axis: 'Flow axis',
  size: 'Size',
  backend: 'Device',
  tau: 'Relaxation time',
  'max-steps': 'Step limit',
  'max-memory': 'Memory limit',
  control: 'Driven by',
  start: 'Start from',
  'start-file': 'kr from this frame',
  oil: 'Oil labels',
  saturations: 'Water saturations',
  sizes: 'Cube sizes',
  'mineral-angles': 'Wettability',
  'aged-angle': 'Angle after ageing',
  'capillary-pressure': 'Laboratory curves',
  'point-steps': 'Step limit of a point',
  permeability: 'Known k for Leverett J',
  'solve-permeability': 'Solve k for Leverett J',
};

export function inWindowWords(message: string): string {
  return message.replace(
    /(?<![\w-])--([a-z]+(?:-[a-z]+)*)/g,
    (_, flag: string) =>
      `“${FIELD_NAMES[flag] ?? flag[0].toUpperCase() + flag.slice(1).replaceAll('-', ' ')}”`,
  );
}

export function messageOf(error: unknown): string {
  return inWindowWords(error instanceof Error ? error.message : String(error));
}

export function showError(error: unknown): void {
  if (!(error instanceof Error && error.name === 'InputError')) console.error(error);
  ElMessage.error({
    message: messageOf(error),
    duration: 10_000,
    showClose: true,
    grouping: true,
    offset: 56,
  });
}

export function confirmed(
  title: string,
  message: string,
  action: string,
  alternative = 'Cancel',
): Promise<boolean> {
  return ElMessageBox.confirm(message, title, {
    confirmButtonText: action,
    cancelButtonText: alternative,
  }).then(
    () => true,
    () => false,
  );
}
