import { Html } from './html.ts';
import { COLOURS, FONT_FAMILY } from './theme.ts';

export const STYLESHEET = new Html(`
:root { --ink: ${COLOURS.ink}; --muted: ${COLOURS.muted}; --rule: ${COLOURS.rule}; --alarm: ${COLOURS.alarm}; }
* { box-sizing: border-box; margin: 0; print-color-adjust: exact; -webkit-print-color-adjust: exact; }
html { font: 15px/1.45 ${FONT_FAMILY}; color: var(--ink); background: #fff; }
body { max-width: 988px; margin: 0 auto; padding: 40px 24px 64px; overflow-wrap: break-word; }
h1 { font-size: 2rem; line-height: 1.2; margin: 0.2rem 0 1.4rem; }
h2 { font-size: 1.25rem; margin: 2.6rem 0 0.8rem; padding-bottom: 0.35rem; border-bottom: 2px solid; }
h3 { font-size: 1rem; }
h2, h3 { break-after: avoid; }
section > p { margin: 0.8rem 0; }
svg { display: block; width: 100%; height: auto; }
figure, .slices, .table, .banner, .headline, .facts, .caveat { break-inside: avoid; }
figcaption, dt, .kind, .note { color: var(--muted); }
figcaption, .note { font-size: 0.9rem; }
.caveat { padding: 0.6rem 0.9rem; background: #f3f4f6; border-radius: 6px; }

.flag { color: var(--alarm); }
.banner, .warnings { margin: 0.8rem 0; padding: 0.75rem 1rem; border-left: 5px solid; }
.banner { border-color: var(--alarm); background: #fdecea; }
.banner strong { display: block; font-size: 1.1rem; color: var(--alarm); }
.warnings { border-color: #b57d00; background: #fff7e3; }
.warnings ul { padding-left: 1.2rem; }

.headline { display: grid; grid-template-columns: repeat(auto-fit, minmax(11rem, 1fr)); gap: 0.6rem; }
.headline div { padding: 0.7rem 0.8rem; border: 1px solid var(--rule); border-radius: 6px; }
.headline dt, .headline dd { font-size: 0.88rem; color: var(--muted); }
.headline .value { font-size: 1.6rem; font-weight: 700; color: var(--ink); }

.table { overflow-x: auto; }
.table h3 { margin-top: 1.3rem; }
.plots + .table, .plot + .table { margin-top: 1.3rem; }
table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: 0.35rem 0 0.35rem 1rem; text-align: right; border-bottom: 1px solid var(--rule); }
th:first-child { padding-left: 0; text-align: left; }
tbody th { font-weight: 400; }

.facts { display: grid; grid-template-columns: 1fr 1fr; column-gap: 2rem; }
.facts div { display: grid; grid-template-columns: 11.5rem 1fr; column-gap: 0.6rem; padding: 0.3rem 0; border-bottom: 1px solid var(--rule); }
.facts dd { overflow-wrap: anywhere; }

.plots { display: grid; grid-template-columns: 1fr 1fr; column-gap: 28px; }
.plot { margin-top: 1.3rem; }
.plot figcaption { margin-top: 0.3rem; }

.slices { margin-bottom: 1.4rem; }
.slices header, .legend { display: flex; flex-wrap: wrap; justify-content: space-between; gap: 0 1.1rem; }
.legend { padding: 0; list-style: none; font-size: 0.9rem; }
.legend i { display: inline-block; width: 0.85em; height: 0.85em; margin-right: 0.4em; vertical-align: -0.08em; }
.pictures { display: grid; grid-template-columns: repeat(3, 1fr); gap: 24px; margin-top: 0.4rem; }
.pictures figcaption { padding-left: 7.5%; }
.pictures image { image-rendering: crisp-edges; image-rendering: pixelated; }

@media screen and (max-width: 720px) {
  .facts, .plots, .pictures { grid-template-columns: 1fr; }
}
@page { margin: 15mm; }
@media print {
  html { font-size: 11px; }
  body { max-width: none; padding: 0; }
}
`);
