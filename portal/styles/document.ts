/** The styles that the portal and the report share. They are a string, because the report carries them inside it. */
export const DOCUMENT_STYLES = `
:root {
  --ink: #1c2733; --soft: #55626f; --line: #dbe1e7; --wash: #f4f6f8; --accent: #1f5f8b;
  --tone: var(--accent); --tint: #edf4f9;
}
.good { --tone: #1f6b4c; --tint: #edf7f1; }
.doubt { --tone: #8f5200; --tint: #fdf6e7; }
.bad { --tone: #a8322d; --tint: #fcf0ef; }

* { box-sizing: border-box; }
body {
  margin: 0; color: var(--ink); background: var(--wash); overflow-wrap: anywhere;
  font: 15px/1.5 Inter, -apple-system, BlinkMacSystemFont, "Segoe UI", Roboto, "Liberation Sans", Arial, sans-serif;
}
h1, h2, h3, p, ul, ol, dl, dd, figure { margin: 0; }
h1 { font-size: 26px; line-height: 1.25; font-weight: 650; letter-spacing: -0.015em; }
h2 { font-size: 18px; line-height: 1.3; font-weight: 620; }
h3 { font-size: 15px; font-weight: 620; }
strong { font-weight: 620; }
small, figcaption { font-size: 13px; line-height: 1.45; color: var(--soft); }
a { color: var(--accent); text-underline-offset: 2px; }
:focus-visible { outline: 2px solid var(--accent); outline-offset: 2px; }
.lead { color: var(--soft); max-width: 100ch; }
.stack > * + * { margin-top: 20px; }

.card { background: #fff; border: 1px solid var(--line); border-radius: 8px; padding: 24px; }
.card > * + * { margin-top: 18px; }
.card > h2 + .lead { margin-top: 4px; }

.icon {
  flex: none; width: 1.15em; height: 1.15em; fill: none; stroke: var(--tone);
  stroke-width: 1.7; stroke-linecap: round; stroke-linejoin: round;
}
.badge { display: inline-flex; align-items: center; gap: 6px; color: var(--tone); font-weight: 550; white-space: nowrap; vertical-align: top; }
.notice.plain { --tone: var(--accent); --tint: #edf4f9; }
.badge.plain { --tone: var(--soft); }
.notice {
  display: flex; gap: 12px; padding: 14px 18px; border-radius: 8px; background: var(--tint);
  border: 1px solid color-mix(in srgb, var(--tone) 25%, #fff);
}
.notice > .icon { margin-top: 3px; }
.notice > div { min-width: 0; }
.notice > div > * + * { margin-top: 6px; }
.notice p { white-space: pre-line; }
.sentences { padding-left: 18px; font-size: 14px; }
.sentences li + li { margin-top: 4px; }

.verdict { border-top: 4px solid var(--tone); }
.verdict header { display: flex; gap: 14px; }
.verdict header .icon { width: 30px; height: 30px; }
.verdict h2 { font-size: 27px; line-height: 1.15; letter-spacing: -0.01em; }
.verdict header p { margin-top: 6px; max-width: 100ch; }

.key-figures { display: grid; grid-template-columns: repeat(auto-fit, minmax(135px, 1fr)); gap: 16px 24px; }
.verdict .key-figures { border-top: 1px solid var(--line); padding-top: 18px; }
.key-figures dt { font-size: 13px; color: var(--soft); }
.key-figures strong { font-size: 25px; line-height: 1.3; letter-spacing: -0.01em; }
.verdict .key-figures strong { font-size: 20px; }
.key-figures small { display: block; }

.facts { font-size: 14px; }
.facts > div { display: grid; grid-template-columns: clamp(110px, 36%, 240px) 1fr; gap: 16px; padding: 5px 0; border-top: 1px solid var(--line); }
.facts dt { color: var(--soft); }
h3 + .facts, h3 + .table, h3 + .sentences { margin-top: 6px; }

.table { overflow-x: auto; }
table { width: 100%; border-collapse: collapse; font-size: 14px; font-variant-numeric: tabular-nums; overflow-wrap: normal; }
th, td { padding: 7px 10px; text-align: right; border-bottom: 1px solid var(--line); }
th { font-size: 13px; font-weight: 550; line-height: 1.3; color: var(--soft); vertical-align: bottom; border-bottom-color: #aab5c0; }
td { white-space: nowrap; }
td.words { white-space: normal; overflow-wrap: break-word; min-width: 90px; max-width: 340px; }
.under { display: block; font-size: 12px; line-height: 1.3; }
.badge + .under, .under.action { margin-left: 22px; }
.words { text-align: left; }
tr > :first-child { padding-left: 0; }
tr > :last-child { padding-right: 0; }

.charts { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(100%, 420px), 1fr)); gap: 28px 36px; }
.chart { min-width: 0; }
.chart > [role="img"] { margin-top: 8px; }
.chart figcaption { margin-top: 4px; max-width: 90ch; }
.plot { display: block; max-width: 100%; height: auto; overflow: visible; font-family: inherit; font-size: 12px; color: #44515e; }
.plot text { white-space: pre; }
.legend { display: flex; flex-wrap: wrap; gap: 2px 16px; margin-top: 4px; padding: 0; font-size: 13px; color: var(--soft); }
.legend li { display: flex; align-items: center; gap: 5px; }
.legend svg { flex: none; }

.map { position: relative; min-width: 0; }
.ground { border-radius: 6px; overflow: hidden; background: #e6eef5; outline: 1px solid var(--line); }
.ground .plot { overflow: hidden; }
.map .legend { margin: 8px 0 2px; gap: 2px 8px; }

/* A posting list wraps sooner than hide its last columns. On a phone it scrolls. */
@media print, (min-width: 641px) {
  .posting .wraps, .crowded :is(td, .badge) { white-space: normal; }
  .posting td:first-child { overflow-wrap: anywhere; min-width: 84px; }
  .posting.crowded :is(th, td) { padding-inline: 4px; font-size: 12px; }
  .posting.crowded :is(th, .under) { font-size: 11px; }
}

@media screen and (max-width: 640px) {
  h1 { font-size: 22px; }
  .card { padding: 16px; }
  table { width: max-content; min-width: 100%; }
  td.words { min-width: 0; max-width: 190px; }
  th { max-width: 90px; }
  /* A shadow at the edge shows that there is more, until the cover that scrolls with the table hides it. */
  .table {
    background: linear-gradient(to left, #fff 20px, transparent) right / 40px 100% no-repeat local,
      linear-gradient(to left, #0003, transparent) right / 14px 100% no-repeat;
  }
  .verdict h2 { font-size: 22px; }
  .verdict header { gap: 10px; }
  .verdict header .icon { width: 24px; height: 24px; }
  .key-figures { grid-template-columns: 1fr 1fr; gap: 14px; }
  .key-figures strong { font-size: 21px; }
}
`;
