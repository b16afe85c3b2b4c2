/** The reports and the explorer share this. */
export const PAGE_STYLE = `
body { font: 16px/1.5 system-ui, sans-serif; color: #1a1a1a; background: white; max-width: 60rem; margin: 1.5rem auto; padding: 0 1rem; overflow-wrap: anywhere }
h1 { font-size: 1.7rem; line-height: 1.2; margin-bottom: 0.6rem } h2 { font-size: 1.3rem; margin-top: 2rem; border-bottom: 1px solid #ccc } h3 { font-size: 1.05rem; line-height: 1.3; margin: 0 0 0.3rem }
a { color: #004488 } li { margin: 0.4rem 0 } summary { cursor: pointer } .findings summary { font-size: 0.85rem; color: #444 } .lead { font-size: 1.1rem }
nav ul { display: flex; flex-wrap: wrap; gap: 0 1.2rem; list-style: none; padding: 0; font-size: 0.92rem } nav li { margin: 0.1rem 0 }
pre { background: #f4f4f4; padding: 0.5rem 0.75rem; margin: 0.4rem 0; white-space: pre-wrap; font-size: 0.8rem }
figure { margin: 1.5rem 0 2.5rem } figure svg { width: 100%; height: auto; display: block } .mark-text { pointer-events: none } .answer p { margin: 0 0 0.6rem } .chart { overflow-x: auto }
figcaption { font-size: 0.85rem; color: #444; margin-top: 0.4rem } .downloads { display: block } .downloads > * { margin-right: 0.5rem }
@media (min-width: 52rem) { figure.narrow { display: grid; grid-template: auto 1fr / minmax(0, 27rem) minmax(0, 1fr); column-gap: 2rem } .narrow .chart { grid-area: 1 / 1 / 3 } }
.scroll { overflow-x: auto; margin: 1rem 0 } table { border-collapse: collapse; font-size: 0.85rem; overflow-wrap: normal } .note { font-size: 0.85rem; color: #444 }
th, td { padding: 0.2rem 0.55rem; text-align: left; vertical-align: top } th { vertical-align: bottom } thead { border-block: 1px solid } tbody { border-bottom: 1px solid }
sub, sup { line-height: 0 }
.number { text-align: right; font-variant-numeric: tabular-nums } td.number, td.text { white-space: pre } td.long { min-width: 16rem }
.claims { width: 100%; font-size: 0.92rem } .claims td { overflow-wrap: break-word } .claims pre { overflow-wrap: anywhere }
.holds, .fails { color: white; padding: 0.05rem 0.45rem; border-radius: 3px; white-space: nowrap } .holds { background: #004488 } .fails { background: #a3142f }
#tooltip { position: fixed; max-width: 18rem; background: #1a1a1a; color: white; font-size: 0.8rem; padding: 0.3rem 0.5rem; border-radius: 3px; pointer-events: none }
footer { margin: 3rem 0; color: #555; font-size: 0.85rem }
`;
