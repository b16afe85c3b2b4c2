// What a journal would send back, in a figure or in words.

/** Words run together, raw values, and numbers that nobody rounded. */
const SLIPS: [RegExp, string][] = [
  [
    /[a-z]{2}(?<!\b(?:percent|sum|last|min|max|abs|sqrt|log))\([a-z]{2}|\)[a-z]{3}|[a-z]{2}[.,;:][A-Z][a-z]|\d%\d/g,
    'runs together',
  ],
  [/\bundefined\b|\bNaN\b|\[object /g, 'is a raw value'],
];
const RAW_FLOAT: [RegExp, string] = [/\d\.0*[1-9]\d{9,}/g, 'is not rounded'];
const CONTEXT = 20;

/** @param isProse A sentence may quote a target in full, where the last digit matters. */
export function faultsInWords(text: string, isProse: boolean = false): string[] {
  const faults = (isProse ? SLIPS : [...SLIPS, RAW_FLOAT]).flatMap(([pattern, fault]) =>
    [...text.matchAll(pattern)].map(({ 0: found, index }) => {
      const around = text.slice(Math.max(0, index - CONTEXT), index + found.length + CONTEXT);
      return `"${around.replace(/\s+/g, ' ')}" ${fault}`;
    }),
  );
  return [...new Set(faults)];
}

export interface Inspection {
  name: string;
  /** In points. */
  width: number;
  /** Each on a line. */
  texts: string;
  faults: string[];
}

/** Runs in the page. Finds small, clipped or touching text, and axes that cannot be read. */
export function inspectFigures(svgs: SVGSVGElement[], textSize: number): Inspection[] {
  return svgs.map((svg) => {
    const frame = svg.getBoundingClientRect();
    const { width } = svg.viewBox.baseVal;
    const texts = [...svg.querySelectorAll('text')].filter(
      (text) => text.getAttribute('opacity') !== '0' && text.textContent !== '',
    );
    const boxes = texts.map((text) => text.getBoundingClientRect());
    // A text's box is taller than its letters, and labels less than a space apart read as one.
    const space = (textSize / 4) * (frame.width / width);
    const faults = texts.flatMap((text, i) => {
      const { left, right, top, bottom } = boxes[i];
      const found = [];
      if (parseFloat(text.getAttribute('font-size') ?? '0') < textSize)
        found.push(`is under ${textSize} pt`);
      if (left < frame.left || right > frame.right || top < frame.top || bottom > frame.bottom)
        found.push('is clipped');
      const other = boxes.findIndex(
        (box, k) =>
          k > i &&
          Math.min(right, box.right) - Math.max(left, box.left) > -space &&
          Math.min(bottom, box.bottom) - Math.max(top, box.top) > space,
      );
      if (other >= 0) found.push(`touches "${texts[other].textContent}"`);
      return found.map((fault) => `"${text.textContent}" ${fault}`);
    });
    // One label shows neither the scale of an axis nor that it is not linear.
    for (const axis of svg.querySelectorAll('.role-axis[aria-label*="log scale"]')) {
      const labels = axis.querySelector('.role-axis-label');
      if (labels && texts.filter((text) => labels.contains(text)).length < 2)
        faults.push(`fewer than two labels on the ${axis.getAttribute('aria-label')}`);
    }
    const lines = texts.flatMap((text) => [...text.childNodes].map((line) => line.textContent));
    return { name: svg.parentElement?.id ?? '', width, texts: lines.join('\n'), faults };
  });
}
