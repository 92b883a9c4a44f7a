/** Nodes joined by conductances. Its matrix is symmetric and positive definite, if every part has some ground. */
export interface Network {
  /** The links of node i are those from `starts[i]` up to `starts[i + 1]`. Each is listed from both its ends. */
  starts: Int32Array;
  others: Int32Array;
  conductances: Float32Array;
  /** Each node's conductance to a pressure of zero. */
  ground: Float64Array;
}

/** `describe` names a node's links, and returns its ground. It is called twice for each node. */
export function buildNetwork(
  count: number,
  describe: (node: number, link: (other: number, conductance: number) => void) => number,
): Network {
  const starts = new Int32Array(count + 1);
  const ground = new Float64Array(count);
  let links = 0;
  const tally = (): void => void links++;
  for (let node = 0; node < count; node++) {
    ground[node] = describe(node, tally);
    starts[node + 1] = links;
  }
  const [others, conductances] = [new Int32Array(links), new Float32Array(links)];
  let next = 0;
  function enter(other: number, conductance: number): void {
    others[next] = other;
    conductances[next++] = conductance;
  }
  for (let node = 0; node < count; node++) describe(node, enter);
  return { starts, others, conductances, ground };
}

/** The net flow out of each node. Differences are taken first, so that weak links count beside strong ones. */
export function outflows(
  { starts, others, conductances, ground }: Network,
  pressures: Float64Array,
  into: Float64Array,
): void {
  for (let node = 0; node < ground.length; node++) {
    const pressure = pressures[node];
    let flow = ground[node] * pressure;
    for (let k = starts[node], end = starts[node + 1]; k < end; k++)
      flow += conductances[k] * (pressure - pressures[others[k]]);
    into[node] = flow;
  }
}
