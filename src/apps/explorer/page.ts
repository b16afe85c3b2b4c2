// Ties the address, the form, the solver and the results together.
import { COUNTEREXAMPLE, evenSystem, TIE, WORST_CASE } from '../erratum/examples.js';
import { FONTS, Theme, type Style } from '../../outputs/figures/theme.js';
import { addressOf, check, controlId, type Draft, draftOf, readAddress } from './draft.js';
import { button, byId, element } from './elements.js';
import { showFaults, showForm } from './form.js';
import { Results } from './results.js';
import { Solver } from './solver.js';

const PRESETS = {
  Counterexample: COUNTEREXAMPLE,
  'A tie': TIE,
  'A long chain': evenSystem(16, 16),
  'The worst case': WORST_CASE,
};
/** Browsers limit how often a page may rewrite its address. */
const ADDRESS_INTERVAL_MS = 120;

const { style, fontFace, worker }: { style: Style; fontFace: string; worker: string } = JSON.parse(
  byId('settings').textContent,
);
document.head.append(element('style', {}, fontFace));
// Vega measures text in the font, so it must have arrived.
const fontLoaded = document.fonts.load(`8px ${FONTS[style.font]}`).catch(() => {});

// A figure with panels gets no more room here than one without.
const theme = new Theme({ ...style, width: new Theme(style).width });
const results = new Results(theme, fontFace);
const fail = (reason: string): void =>
  results.withdraw(`This system could not be solved: ${reason}`);
const solver = new Solver(worker, (answer) => {
  if ('error' in answer) fail(answer.error);
  else if (!answer.curves) results.showSolution(answer.solution);
  else results.showFigures(answer.curves).catch((error: Error) => fail(error.message));
});

let draft: Draft;
let addressTimer: ReturnType<typeof setTimeout> | undefined;
let isAddressBehind = false;

function saveAddress(): void {
  isAddressBehind = addressTimer !== undefined;
  if (isAddressBehind) return;
  history.replaceState(null, '', addressOf(draft));
  addressTimer = setTimeout(() => {
    addressTimer = undefined;
    if (isAddressBehind) saveAddress();
  }, ADDRESS_INTERVAL_MS);
}

function update(notice: string = ''): void {
  const { system, faults, warnings } = check(draft);
  showFaults(faults);
  byId('notice').textContent = [notice, ...warnings].join(' ').trim();
  results.withdraw(system ? 'Solving…' : `No answer yet. ${[...faults.values()][0]}`);
  solver.solve(system);
}

function changed(): void {
  update();
  saveAddress();
}

function open(next: Draft): void {
  draft = next;
  showForm(draft, changed);
}

function openAddress(): void {
  const read =
    location.hash.length > 1
      ? readAddress(location.hash)
      : { draft: draftOf(COUNTEREXAMPLE), notice: '' };
  isAddressBehind = false;
  open(read.draft);
  update(read.notice);
}

byId('presets').append(
  ...Object.entries(PRESETS).map(([name, system]) =>
    button(name, {}, () => {
      // Back then restores what was typed.
      const before = addressOf(draft);
      history.replaceState(null, '', before);
      open(draftOf(system));
      if (addressOf(draft) !== before) history.pushState(null, '', addressOf(draft));
      changed();
    }),
  ),
);
byId('add').addEventListener('click', () => {
  const { stages } = draft;
  open({ ...draft, stages: [...stages, { ...stages[stages.length - 1] }] });
  changed();
  const box = byId(controlId('leadTimes', stages.length)) as HTMLInputElement;
  box.focus();
  box.select();
});
byId('system').addEventListener('submit', (event) => event.preventDefault());
addEventListener('hashchange', openAddress);
void fontLoaded.then(openAddress);
