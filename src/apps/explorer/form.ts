// The controls: a box to type in and a slider for each value.
import { filled, range, tidy } from '../../inventory/model/numbers.js';
import { LIMITS } from '../../inventory/model/system.js';
import { ifSound } from '../../studies/input/problems.js';
import { parseShare } from '../../studies/input/typed-numbers.js';
import {
  CHAIN_FIELDS,
  type ChainField,
  chancesIn,
  controlId,
  type Draft,
  STAGE_FIELDS,
  type StageField,
} from './draft.js';
import { button, byId, element } from './elements.js';
import { LABELS } from './labels.js';

interface Control {
  /** Follows the label. */
  remark?: string;
  /** What the slider offers, in order. */
  stops: string[];
  hint?: string;
  /** Where typed text stands among the stops: by its value, unless given. */
  measure?(text: string): number;
}

const steps = (from: number, to: number, step: number): number[] =>
  range(0, Math.round((to - from) / step)).map((i) => tidy(from + i * step));
const texts = (...values: number[][]): string[] => values.flat().map(String);

/** Reads a number as the form itself does. */
function valueOf(text: string): number {
  return ifSound(() => parseShare('', text, 'point')) ?? NaN;
}

function equalChances(sizes: number): string {
  const chance = Number((1 / sizes).toFixed(3));
  return sizes === 1 ? '' : [tidy(1 - (sizes - 1) * chance), ...filled(sizes - 1, chance)].join();
}

const CONTROLS: Record<ChainField | StageField, Control> = {
  demandRate: {
    stops: texts(steps(0.1, 2, 0.1), steps(2.5, 10, 0.5), steps(12, 64, 4)),
  },
  fillRate: {
    stops: texts(steps(0.5, 0.99, 0.01), [0.995, 0.999]),
  },
  varianceToMean: {
    hint: '1, Poisson',
    stops: ['', ...texts(steps(1.5, 5, 0.5), steps(6, 10, 1), [15, 20])],
    measure: (text) => valueOf(text.trim() || '1'),
  },
  orderSizes: {
    remark: ' (chances of 1, 2, … units)',
    hint: 'always 1',
    stops: range(1, 8).map(equalChances),
    measure: (text) => chancesIn(text).length,
  },
  leadTimes: {
    stops: texts(steps(0, 2, 0.1), steps(2.5, 5, 0.5), steps(6, 10, 1), steps(15, 50, 5)),
  },
  holdingCosts: {
    stops: texts(steps(0.1, 1, 0.1), steps(1.5, 10, 0.5), steps(11, 20, 1), steps(30, 100, 10)),
  },
  batchSizes: { stops: texts([1, 2, 4, 8, 16, 32, 64]) },
};

/** A message may come or go above a control that is in use. Where the page cannot scroll, the form is padded. */
function keepingInPlace(control: HTMLElement, change: () => void): void {
  const top = (): number => control.getBoundingClientRect().top;
  const before = top();
  const { style } = byId('system');
  change();
  style.paddingTop = '0';
  scrollBy(0, top() - before);
  style.paddingTop = `${Math.max(0, before - top())}px`;
}

function controlFor<Field extends ChainField | StageField>(
  field: Field,
  values: Record<Field, string>,
  onChange: () => void,
  stage?: number,
): [HTMLElement, HTMLElement] {
  const label = LABELS[field];
  const { remark = '', stops, hint = '', measure = valueOf } = CONTROLS[field];
  const id = controlId(field, stage);
  const name = stage === undefined ? label : `${label} at stage ${stage + 1}`;
  const shared = { 'aria-describedby': `${id}-error` };
  const box = element('input', {
    ...shared,
    id,
    type: 'text',
    placeholder: hint,
    autocomplete: 'off',
    spellcheck: 'false',
    'aria-label': name,
  });
  const slider = element('input', {
    ...shared,
    type: 'range',
    min: '0',
    max: String(stops.length - 1),
    'aria-label': `${name}, slider`,
  });
  const show = (): void => {
    const distances = stops.map((stop) => Math.abs(measure(stop) - measure(values[field])));
    const nearest = distances.indexOf(Math.min(...distances));
    if (nearest >= 0) slider.value = String(nearest);
    slider.setAttribute('aria-valuetext', values[field] || hint);
  };
  const take = (text: string): void => {
    values[field] = text;
    show();
    keepingInPlace(box, onChange);
  };
  box.value = values[field];
  show();
  box.addEventListener('input', () => take(box.value));
  slider.addEventListener('input', () => take((box.value = stops[Number(slider.value)])));
  const caption = element('label', { for: id }, label + remark);
  return [
    element('div', { class: 'control' }, caption, box, slider),
    element('p', { id: `${id}-error`, class: 'error' }),
  ];
}

function stageTitle(j: number, stages: number): string {
  if (j === stages - 1) return `Stage ${j + 1}, at the customer`;
  return j === 0 ? 'Stage 1, upstream' : `Stage ${j + 1}`;
}

/** The controls write straight into the draft. */
export function showForm(draft: Draft, onChange: () => void): void {
  const { stages } = draft;
  byId('chain').replaceChildren(
    ...CHAIN_FIELDS.flatMap((field) => controlFor(field, draft, onChange)),
  );
  const fieldsets = stages.map((stage, j) => {
    const controls = STAGE_FIELDS.map((field) => controlFor(field, stage, onChange, j));
    const removeStage = (): void => {
      stages.splice(j, 1);
      showForm(draft, onChange);
      onChange();
      byId(controlId('leadTimes', Math.min(j, stages.length - 1))).focus();
    };
    const attributes = { class: 'remove', 'aria-label': `Remove stage ${j + 1}` };
    const remove = stages.length > 1 ? button('Remove', attributes, removeStage) : '';
    const legend = element('legend', {}, stageTitle(j, stages.length));
    const row = element('div', { class: 'controls' }, ...controls.map(([control]) => control));
    return element('fieldset', {}, legend, row, ...controls.map(([, error]) => error), remove);
  });
  byId('stages').replaceChildren(...fieldsets);
  const isFull = stages.length >= LIMITS.stages;
  byId('add').toggleAttribute('disabled', isFull);
  byId('add').textContent = isFull ? `${LIMITS.stages} stages are the limit` : 'Add a stage';
}

export function showFaults(faults: Map<string, string>): void {
  for (const box of byId('system').querySelectorAll('input[type=text]')) {
    const message = faults.get(box.id) ?? '';
    const place = byId(`${box.id}-error`);
    if (place.textContent === message) continue;
    place.textContent = message;
    box.setAttribute('aria-invalid', String(message !== ''));
  }
}
