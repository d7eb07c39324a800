import { type Integer, MAX_SEGMENT, SAFE_DIGITS, toInteger } from '../key/parts.js';
import { DOT, isDigit, isIdentifierCharacter, isSpace, PLUS, ZERO } from '../text/ascii.js';
import { Fault, unexpected } from '../text/error.js';

const END = -1;

/** A position in one version's text, and the pieces of grammar that the schemes share. */
export class Cursor {
  declare readonly text: string;
  declare at: number;
  declare end: number;

  constructor(text: string) {
    this.text = text;
    this.at = 0;
    this.end = text.length;
  }

  trim(): void {
    while (isSpace(this.peek())) this.at++;
    while (this.end > this.at && isSpace(this.text.charCodeAt(this.end - 1))) this.end--;
  }

  get done(): boolean {
    return this.at === this.end;
  }

  peek(ahead = 0): number {
    return this.at + ahead < this.end ? this.text.charCodeAt(this.at + ahead) : END;
  }

  skip(code: number): boolean {
    if (this.peek() !== code) return false;
    this.at++;
    return true;
  }

  since(start: number): string {
    return start === this.at ? '' : this.text.slice(start, this.at);
  }

  takeWhile(accepts: (code: number) => boolean): string {
    const start = this.at;
    while (accepts(this.peek())) this.at++;
    return this.since(start);
  }

  /** A decimal segment. `name` is what an error calls it. */
  segment(name: string): Integer {
    const start = this.at;
    let value = 0;
    for (let code = this.peek(); isDigit(code); code = this.peek()) {
      value = value * 10 + (code - ZERO);
      this.at++;
    }
    if (this.at === start) throw this.expected(name);
    if (this.at - start <= SAFE_DIGITS) return value;
    const exact = BigInt(this.since(start));
    if (exact > MAX_SEGMENT) throw new Fault('overflow', start, `${name} is above ${MAX_SEGMENT}`);
    return toInteger(String(exact));
  }

  /** Reads optional build metadata, after which the text must end. `alternatives` is what else could come here. */
  finish(alternatives: string): string {
    if (this.done) return '';
    if (!this.skip(PLUS)) throw this.expected(`${alternatives}"+" or the end`);
    const start = this.at;
    do {
      if (this.takeWhile(isIdentifierCharacter) === '') throw this.expected('a build identifier');
    } while (this.skip(DOT));
    if (!this.done) throw this.expected('a letter, a digit, "-", "." or the end');
    return this.since(start);
  }

  expected(what: string): Fault {
    return unexpected(this.text, this.at, this.end, what);
  }
}
