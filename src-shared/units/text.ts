/** Quantities as messages give them. */
import { rounded } from '../numbers.ts';

export function bytesText(bytes: number): string {
  const units = ['bytes', 'kB', 'MB', 'GB', 'TB'];
  const power = Math.min(units.length - 1, Math.floor(Math.log10(Math.max(bytes, 1)) / 3));
  return `${rounded(bytes / 1000 ** power)} ${units[power]}`;
}

export function durationText(seconds: number): string {
  if (seconds < 100) return `${Math.max(1, Math.round(seconds))} s`;
  if (seconds < 6000) return `${Math.round(seconds / 60)} min`;
  return seconds < 172_800 ? `${rounded(seconds / 3600, 2)} h` : `${countText(seconds / 86_400)} days`;
}

export function countText(count: number): string {
  return Math.round(count).toLocaleString('en-US');
}
