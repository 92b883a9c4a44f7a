export type Point = [x: number, y: number];

/** About `limit` points that keep the ends and every peak and trough, so that pressure spikes survive. */
export function thin(points: Point[], limit: number): Point[] {
  if (points.length <= limit) return points;
  const bucket = Math.ceil(points.length / Math.max(1, limit / 2));
  const kept = new Set([0, points.length - 1]);
  for (let start = 0; start < points.length; start += bucket) {
    let low = start;
    let high = start;
    for (let i = start; i < Math.min(start + bucket, points.length); i++) {
      if (points[i][1] < points[low][1]) low = i;
      if (points[i][1] > points[high][1]) high = i;
    }
    kept.add(low).add(high);
  }
  return [...kept].sort((a, b) => a - b).map((i) => points[i]);
}
