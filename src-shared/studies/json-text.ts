/** JSON as people type it: its faults are named with their line, and a key given twice is one. */
import { InputError } from '../errors.ts';

/** Strings, the marks of structure, and what people put between them that JSON does not allow. */
const TOKENS = /"(?:[^"\\\n]|\\.)*"?|\/[/*]|[#'“”‘’{}[\]:,]|[^\s"#'“”‘’{}[\]:,/]+/g;

const LITERAL = /^(true|false|null|-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?)$/;

const BAD_ESCAPE = /\\(?!["/bfnrt]|u[\da-fA-F]{4})/;

function faultOf(token: string, before: string, after: string): string | null {
  if (/^(\/[/*]|#)$/.test(token)) return 'JSON has no comments. Remove this one';
  if (/^['“”‘’]$/.test(token)) return `JSON takes straight double quotes, not ${token}. Use "`;
  if (token === ',' && /^[}\]]$/.test(after)) return 'a comma follows the last entry. Remove it';
  if (token[0] === '"' && /^(["}\]]|[\d.]+$)/.test(before))
    return `a comma or a colon is missing before ${token}. Add it`;
  if (token[0] === '"' && !/."$/s.test(token)) return 'a closing quote is missing. Add it';
  if (/^[{}[\]:,"]/.test(token) || LITERAL.test(token)) return null;
  return `${token} is not a JSON value. Put text, and a number with its unit, in double quotes, like "5.3 µm"`;
}

/** The first fault that can be named, with its place. */
function firstFault(text: string): [place: number, fault: string] | null {
  const tokens = [...text.matchAll(TOKENS)];
  const openObjects: Set<string>[] = [];
  for (const [k, { 0: token, index }] of tokens.entries()) {
    const [before, after] = [k - 1, k + 1].map((place) => tokens[place]?.[0] ?? '');
    const keys = openObjects.at(-1);
    const isDecimal =
      token === ',' && tokens[k - 2]?.[0] === ':' && /^-?\d+$/.test(before) && /^\d/.test(after);
    if (isDecimal) return [index, `${before},${after} has a comma. Write decimals with a point`];
    // In C:\rocks\berea.tif, JSON would silently take \r and \b for control characters.
    const isPath = before === ':' && /^"(path|startFile)"$/.test(tokens[k - 2]?.[0] ?? '');
    if (token[0] === '"' && (isPath ? /\\[^/u"]/ : BAD_ESCAPE).test(token.replaceAll('\\\\', '')))
      return [index, `${token} has a lone backslash. Write a path with / or \\\\`];
    const fault = faultOf(token, before, after);
    if (fault) return [index, fault];
    if (token === '{') openObjects.push(new Set());
    if (token === '}') openObjects.pop();
    if (after !== ':') continue;
    if (keys?.has(token)) return [index, `the key ${token} is given twice. Keep one`];
    keys?.add(token);
  }
  return null;
}

const oneLine = (text: string): string => text.replace(/[\s\p{C}]+/gu, ' ').slice(0, 300);

/** `name` is the file's. */
export function parseJsonText(text: string, name: string): unknown {
  const start = `${name} cannot be read as JSON`;
  const remedy = 'Correct it, or start from the study.json that a run writes.';
  const found = /^\s*[{/#]/.test(text) && firstFault(text);
  if (found) {
    const line = text.slice(0, found[0]).split(/\r\n?|\n/).length;
    throw new InputError(`${start}. On line ${line}, ${oneLine(found[1])}.`);
  }
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new InputError(`${start} (${oneLine((error as Error).message)}). ${remedy}`);
  }
}
