/**
 * An upper bound on k along z, over that of the microporous label, with sealed sides: Darcy's law by finite volumes,
 * with each cluster of open pore at one pressure. It is the limit for a tight label, if no cluster spans. It shares
 * no code with the solver. Labels are 0 for rock, 1 for open pore and 2 for microporous.
 */
export function darcyBound([nx, ny, nz], labels) {
  const area = nx * ny;
  const [inlet, outlet] = [labels.length, labels.length + 1];
  const roots = Int32Array.from({ length: labels.length + 2 }, (_, k) => k);
  const rootOf = (k) => {
    while (roots[k] !== k) k = roots[k] = roots[roots[k]];
    return k;
  };
  const faces = [];
  function meet(a, b) {
    const grey = [a, b].filter((k) => labels[k] === 2).length;
    if (labels[a] === 0 || labels[b] === 0) return;
    if (grey > 0) faces.push([a, b, 2 / grey]);
    else roots[Math.min(rootOf(a), rootOf(b))] = Math.max(rootOf(a), rootOf(b));
  }
  for (let k = 0; k < labels.length; k++) {
    if ((k + 1) % nx > 0) meet(k, k + 1);
    if ((k % area) + nx < area) meet(k, k + nx);
    meet(k, k + area < labels.length ? k + area : outlet);
    if (k < area) meet(k, inlet);
  }
  if (rootOf(inlet) === rootOf(outlet)) return Infinity;

  const [from, to] = [0, 1].map((end) => Int32Array.from(faces, (face) => rootOf(face[end])));
  const conductance = Float64Array.from(faces, (face) => face[2]);
  const [pressure, diagonal, residual, direction, response] = [0, 0, 0, 0, 0].map(
    () => new Float64Array(roots.length),
  );
  conductance.forEach((value, k) => ((diagonal[from[k]] += value), (diagonal[to[k]] += value)));
  const scale = diagonal.map((value, k) => (value > 0 && k < inlet ? 1 / value : 0));
  /** Fills `response`, and returns the dissipation. */
  function apply(values) {
    let energy = 0;
    response.fill(0);
    for (let k = 0; k < from.length; k++) {
      const drop = values[from[k]] - values[to[k]];
      response[from[k]] += conductance[k] * drop;
      response[to[k]] -= conductance[k] * drop;
      energy += conductance[k] * drop * drop;
    }
    return energy;
  }
  pressure[inlet] = 1;
  apply(pressure);
  response.forEach((value, k) => (residual[k] = -value));
  for (let previous = Infinity; ;) {
    let size = 0;
    for (let k = 0; k < inlet; k++) size += scale[k] * residual[k] ** 2;
    if (size < 1e-10) return (apply(pressure) * nz) / area;
    for (let k = 0; k < inlet; k++) direction[k] = scale[k] * residual[k] + (size / previous) * direction[k];
    const length = size / apply(direction);
    for (let k = 0; k < inlet; k++) {
      pressure[k] += length * direction[k];
      residual[k] -= length * response[k];
    }
    previous = size;
  }
}
