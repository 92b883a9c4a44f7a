/**
 * Prints a kernel as a WGSL compute shader. Each field is one buffer holding one component after another, so
 * that neighbouring invocations touch neighbouring words.
 */
import type { Expr, Operator } from '../language/expression.ts';
import { EXTENTS } from '../language/field.ts';
import type { Field } from '../language/field.ts';
import type { Kernel } from '../language/kernel.ts';
import { isLoad, schedule } from '../language/schedule.ts';
import type { Schedule } from '../language/schedule.ts';

/** That of sums and transfers. A kernel with stores has it unless its pipeline overrides `groupSize`. */
export const WORKGROUP_SIZE = 128;

/** The fields follow in the order of the kernel's schedule, and then a sum kernel's tiles and totals. */
export const BINDINGS = { job: 0, parameters: 1, firstField: 2 };

/** Longer subexpressions get a line of their own. */
const INLINE_LENGTH = 60;

const FORMS: Record<Operator, (a: string, b: string, c: string) => string> = {
  add: (a, b) => `(${a} + ${b})`,
  sub: (a, b) => `(${a} - ${b})`,
  mul: (a, b) => `(${a} * ${b})`,
  mulAdd: (a, b, c) => `fma(${bare(a)}, ${bare(b)}, ${bare(c)})`,
  div: (a, b) => `(${a} / ${b})`,
  less: (a, b) => `(${a} < ${b})`,
  and: (a, b) => `(${a} & ${b})`,
  neg: (a) => `(-${a})`,
  min: (a, b) => `min(${bare(a)}, ${bare(b)})`,
  max: (a, b) => `max(${bare(a)}, ${bare(b)})`,
  abs: (a) => `abs(${bare(a)})`,
  sqrt: (a) => `sqrt(${bare(a)})`,
  select: (condition, then, otherwise) => `select(${bare(otherwise)}, ${bare(then)}, ${condition})`,
  toReal: (a) => `f32(${bare(a)})`,
  roundToInt: (a) => `i32(round(${bare(a)}))`,
};

/** Text that starts with a bracket is always wrapped whole. */
function bare(text: string): string {
  return text.startsWith('(') ? text.slice(1, -1) : text;
}

function literal(value: number, type: string): string {
  const text = type === 'i32' ? `${value}i` : `${Number(value.toPrecision(9))}f`;
  return value < 0 ? `(${text})` : text;
}

function index(field: Field, site: string, component: number): string {
  const fromZero = field.extent === 'cells' || field.extent === 'sites';
  const local = fromZero ? site : `${site} - job.${field.extent}First`;
  return component === 0 ? local : `${component} * job.${field.extent}Count + ${local}`;
}

function print(expr: Expr, [a, b, c]: string[]): string {
  switch (expr.op) {
    case 'constant':
      return literal(expr.value, expr.type);
    case 'parameter':
      return `parameters.${expr.name}`;
    case 'site':
      return 'site';
    case 'end':
      return `(job.${expr.extent}First + job.${expr.extent}Count)`;
    case 'own':
      return `${expr.field.name}[${index(expr.field, 'site', expr.component)}]`;
    case 'gather': {
      // WGSL may end an invocation that reads out of bounds.
      const site = expr.field.isReadAtGhosts ? `min(${a}, job.cellsCount - 1)` : a;
      return `${expr.field.name}[${index(expr.field, site, expr.component)}]`;
    }
    case 'address':
      return `(${index(expr.field, a, expr.component)})`;
    case 'fetch':
      return `${expr.field.name}[${bare(a)}]`;
    case 'shuffle':
      throw new Error('Only SIMD can shuffle.');
    default:
      return FORMS[expr.op](a, b, c);
  }
}

function body({ statements, uses, fields }: Schedule): string[] {
  const lines: string[] = [];
  const texts = new Map<Expr, string>();
  const taken = new Set(fields.map((field) => field.name));
  const textOf = (expr: Expr): string => texts.get(expr) ?? '';

  function declare(label: string | undefined, text: string): string {
    let name = label ?? `t${lines.length}`;
    while (taken.has(name)) name = `${name}_${lines.length}`;
    taken.add(name);
    lines.push(`let ${name} = ${bare(text)};`);
    return name;
  }

  for (const statement of statements) {
    if (statement.kind === 'value') {
      const { value } = statement;
      const text = print(value, value.args.map(textOf));
      const isLeaf = value.args.length === 0 && !isLoad(value);
      const needsName = value.label !== undefined || isLoad(value) || (uses.get(value) ?? 0) > 1;
      const inline = isLeaf || (!needsName && text.length <= INLINE_LENGTH);
      texts.set(value, inline ? text : declare(value.label, text));
    } else if (statement.kind === 'sum') {
      lines.push(`shares[${statement.index}] = ${bare(textOf(statement.value))}; // ${statement.name}`);
    } else {
      const { store } = statement;
      const at = 'address' in store ? textOf(store.address) : index(store.field, 'site', store.component);
      lines.push(`${store.field.name}[${bare(at)}] = ${bare(textOf(store.value))};`);
    }
  }
  return lines;
}

function updateEntry(lines: string[]): string {
  return `override groupSize: u32 = ${WORKGROUP_SIZE};

@compute @workgroup_size(groupSize)
fn main(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let site = job.first + i32(id.y * groups.x * groupSize + id.x);
  if (site >= job.end) { return; }
${lines.map((line) => `  ${line}`).join('\n')}
}`;
}

/** One workgroup adds up one tile of sites. The host adds the tiles in FP64. */
function sumEntry(lines: string[], count: number, binding: number): string {
  return `@group(0) @binding(${binding}) var<storage, read> tiles: array<vec2i>;
@group(0) @binding(${binding + 1}) var<storage, read_write> totals: array<f32>;
var<workgroup> tree: array<array<f32, ${count}>, ${WORKGROUP_SIZE}>;

fn sharesAt(site: i32) -> array<f32, ${count}> {
  var shares: array<f32, ${count}>;
${lines.map((line) => `  ${line}`).join('\n')}
  return shares;
}

@compute @workgroup_size(${WORKGROUP_SIZE})
fn main(
  @builtin(workgroup_id) group: vec3u,
  @builtin(num_workgroups) groups: vec3u,
  @builtin(local_invocation_index) lane: u32,
) {
  let tile = group.y * groups.x + group.x;
  if (tile >= arrayLength(&tiles)) { return; }
  for (var site = tiles[tile].x + i32(lane); site < tiles[tile].y; site += ${WORKGROUP_SIZE}) {
    var shares = sharesAt(site);
    for (var k = 0; k < ${count}; k++) { tree[lane][k] += shares[k]; }
  }
  for (var reach = ${WORKGROUP_SIZE / 2}u; reach > 0; reach /= 2) {
    workgroupBarrier();
    if (lane < reach) {
      for (var k = 0; k < ${count}; k++) { tree[lane][k] += tree[lane + reach][k]; }
    }
  }
  if (lane == 0) {
    for (var k = 0u; k < ${count}; k++) { totals[tile * ${count} + k] = tree[0][k]; }
  }
}`;
}

/** `parameterNames` gives the order of the model's parameter buffer, which all its kernels share. */
export function emitWgsl(kernel: Kernel, parameterNames: string[]): string {
  const plan = schedule(kernel);
  const sumCount = Object.keys(kernel.sums).length;
  const members = parameterNames.length > 0 ? parameterNames : ['unused'];
  const buffers = plan.fields.map((field, position) => {
    const access = plan.written.has(field) ? 'read_write' : 'read';
    const binding = BINDINGS.firstField + position;
    return `@group(0) @binding(${binding}) var<storage, ${access}> ${field.name}: array<${field.type}>;`;
  });
  const lines = body(plan);
  return `// ${kernel.name}: ${kernel.summary}

struct Job {
  first: i32, end: i32,
${EXTENTS.map((extent) => `  ${extent}First: i32, ${extent}Count: i32,`).join('\n')}
}
struct Parameters {
${members.map((name) => `  ${name}: f32,`).join('\n')}
}
@group(0) @binding(${BINDINGS.job}) var<uniform> job: Job;
@group(0) @binding(${BINDINGS.parameters}) var<uniform> parameters: Parameters;
${buffers.join('\n')}

${sumCount > 0 ? sumEntry(lines, sumCount, BINDINGS.firstField + buffers.length) : updateEntry(lines)}
`;
}
