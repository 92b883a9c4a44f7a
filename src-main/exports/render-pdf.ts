import { createRequire } from 'node:module';
import { type Font, openSync } from 'fontkit';
import pdfmake from 'pdfmake';
import { note, type Report } from '../../src-shared/reports/blocks.ts';
import { shortened } from '../../src-shared/reports/names.ts';
import { pdfLayout } from '../../src-shared/reports/pdf-layout.ts';

const fontPath = (face: string): string =>
  createRequire(import.meta.url).resolve(`dejavu-fonts-ttf/ttf/DejaVuSansCondensed${face}.ttf`);

/** It has Latin, Greek and Cyrillic, and the signs that units need. */
const FACES = { normal: fontPath(''), bold: fontPath('-Bold') };
const LONGEST_NAME = 200;

const CODE_POINT_NOTE =
  'Characters that this PDF’s font lacks are given by their code points, such as [U+5CA9]. The HTML report shows them.';

/** A copy in which `change` has been applied to every string. */
function mapStrings<T>(value: T, change: (text: string) => string): T {
  if (typeof value === 'string') return change(value) as T;
  if (Array.isArray(value)) return value.map((entry: unknown) => mapStrings(entry, change)) as T;
  if (value?.constructor !== Object) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, entry]) => [key, mapStrings(entry, change)]),
  ) as T;
}

export async function renderPdf(report: Report): Promise<Uint8Array> {
  const fonts = Object.values(FACES).map((path) => openSync(path) as Font);
  let isSpeltOut = false;
  const printable = mapStrings({ ...report, name: shortened(report.name, LONGEST_NAME) }, (text) =>
    text.replace(/\p{Cc}+/gu, ' ').replace(/[^ -~]/gu, (character) => {
      const code = character.codePointAt(0) ?? 0;
      if (fonts.every((font) => font.hasGlyphForCodePoint(code))) return character;
      isSpeltOut = true;
      return `[U+${code.toString(16).toUpperCase().padStart(4, '0')}]`;
    }),
  );
  if (isSpeltOut) printable.opening.unshift(note(CODE_POINT_NOTE));

  pdfmake.setFonts({ DejaVu: { ...FACES, italics: FACES.normal, bolditalics: FACES.bold } });
  pdfmake.setUrlAccessPolicy(() => false);
  pdfmake.setLocalAccessPolicy((path) => Object.values(FACES).includes(path));
  const layout = pdfLayout(printable);
  const info = { title: `${report.name}: ${report.kind}`, creator: 'Meniscus' };
  const defaultStyle = { ...layout.defaultStyle, font: 'DejaVu' };
  return pdfmake.createPdf({ ...layout, info, defaultStyle }).getBuffer();
}
