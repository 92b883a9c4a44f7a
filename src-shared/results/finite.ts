/** Throws on NaN or Infinity anywhere in `value`, since JSON would silently write either as null. */
export function assertFinite(value: unknown): void {
  check(value, '');
}

function check(value: unknown, path: string): void {
  if (typeof value === 'number' && !Number.isFinite(value)) {
    throw new Error(`${path || 'The value'} is ${value}, and a result may hold finite numbers only.`);
  }
  if (typeof value !== 'object' || value === null) return;
  for (const [key, item] of Object.entries(value)) {
    if (Number.isFinite(item)) continue;
    check(item, Array.isArray(value) ? `${path}[${key}]` : path ? `${path}.${key}` : key);
  }
}
