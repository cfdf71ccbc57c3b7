/** The style of the report page. */

export const STYLE = `
* { box-sizing: border-box; }
body { max-width: 62rem; margin: 0 auto; padding: 1.5rem 1rem 4rem; font: 16px/1.5 Arial, Helvetica, sans-serif; color: #1a1a1a; }
h1 { margin: 0; font-size: 1.7rem; }
h2 { margin: 2.2rem 0 0.6rem; font-size: 1.15rem; border-bottom: 1px solid #ddd; }
p, li { max-width: 46rem; overflow-wrap: anywhere; }
.verdict { font-size: 1.1rem; }
.quiet { color: #595959; font-size: 0.9rem; }
.scroll { overflow-x: auto; }
.tall { max-height: 20rem; width: fit-content; max-width: 100%; }
.tall th { position: sticky; top: 0; background: white; text-align: left; }
th button { margin: 0; padding: 0; border: 0; background: none; font-weight: bold; cursor: pointer; }
th[aria-sort=ascending] button::after { content: " ↑"; }
th[aria-sort=descending] button::after { content: " ↓"; }
#facts { height: 3em; margin: 0; max-width: none; overflow-y: auto; font-size: 0.9rem; }
table { border-collapse: collapse; font-size: 0.9rem; white-space: nowrap; }
th, td { padding: 0.2rem 0.7rem; border-bottom: 1px solid #e5e5e5; }
pre { padding: 0.6rem; background: #f5f5f5; white-space: pre-wrap; overflow-wrap: anywhere; font-size: 0.85rem; }
button, select { margin: 0.3rem 0.3rem 0.3rem 0; padding: 0.25rem 0.6rem; font: inherit; font-size: 0.85rem; max-width: 100%; }
input { margin: 0.3rem 0.3rem 0.3rem 0; padding: 0.25rem; font: inherit; font-size: 0.85rem; width: 11rem; }
button[aria-pressed=true] { background: #0072b2; color: white; }
.viewer { display: flex; flex-wrap: wrap; gap: 1rem; align-items: flex-start; }
#matrix { width: 100%; max-width: clamp(20rem, 100vh - 8rem, 48rem); cursor: crosshair; touch-action: pan-y; }
#matrix.held { touch-action: none; }
#overview { width: 8rem; height: 8rem; border: 1px solid #888; cursor: pointer; touch-action: none; }
.bar { position: sticky; top: 0; z-index: 1; background: white; }
#status { height: 3em; margin: 0; max-width: none; overflow: hidden; }
input[aria-invalid=true] { outline: 2px solid #d55e00; }
td:first-child { max-width: 24rem; white-space: normal; overflow-wrap: anywhere; }
.figures { display: flex; flex-wrap: wrap; gap: 1rem 2rem; }
figure { margin: 0; max-width: 100%; }
figure svg { display: block; max-width: 100%; height: auto; }
#legend { max-width: 12rem; }
#legend span { display: inline-block; margin-right: 0.8rem; }
#legend i { display: inline-block; width: 0.8em; height: 0.8em; margin: 0 0.3em; }
#legend i.ramp { width: 7em; }
#tip { position: fixed; padding: 0.2rem 0.5rem; border: 1px solid #888; background: white; font-size: 0.85rem; white-space: pre; pointer-events: none; }
@media (max-width: 40rem) {
  .bar { position: static; }
  #facts { height: 7.5em; }
  table { white-space: normal; font-size: 0.75rem; }
  th, td { padding: 0.2rem 0.25rem; overflow-wrap: break-word; }
}
@media print {
  button, input, select { display: none; }
  th button { display: inline; }
  .scroll, .tall { max-height: none; overflow: visible; }
  .bar, .tall th { position: static; }
  table { white-space: normal; font-size: 0.7rem; }
  th, td { padding: 0.1rem 0.25rem; overflow-wrap: anywhere; }
}
`;
