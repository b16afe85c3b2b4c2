// A table or a spec carries a mark of its content, which tells what an edit of it started from.
import { textHashOf } from '../../common/disk/hashes.js';

export type Content = string | Uint8Array;

const MARK = /(?<=^% serial-bounds |"mark": "serial-bounds )[\da-f]{8}/m;

/** Other kinds of file have no place for one, and stay as they are. */
export function marked(name: string, content: Content): Content {
  if (typeof content !== 'string') return content;
  const mark = `serial-bounds ${textHashOf(content).slice(0, 8)}`;
  if (name.endsWith('.tex')) return `% ${mark}\n${content}`;
  return name.endsWith('.vl.json')
    ? content.replace(
        /"usermeta": \{(\s*)/,
        `$&"mark": "${mark}",${content.includes('"usermeta": {\n') ? '$1' : ' '}`,
      )
    : content;
}

export function markIn(content: Content): string | undefined {
  return MARK.exec(Buffer.from(content).toString())?.[0];
}
