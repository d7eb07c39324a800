// A spreadsheet takes 5.11.2 for a date, and saves it as 05.11.2002, 11/5/2002 or 5-Nov.

const DAY = '(?:0?[1-9]|[12]\\d|3[01])';
const MONTH = '(?:0?[1-9]|1[0-2])';
const NAMED_MONTH = '(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)';
const FORMS = [
  `(?:${DAY}[-./]${MONTH}|${MONTH}[-./]${DAY})[-./](?:19|20)\\d\\d`,
  `${DAY}/${DAY}/\\d\\d`,
  `${DAY}[-. ]+${NAMED_MONTH}(?:[-. ]\\d+)?`,
  `${NAMED_MONTH}[-. ]\\d\\d?`,
];
const DATE = /* @__PURE__ */ new RegExp(`^\\s*(?:${/* @__PURE__ */ FORMS.join('|')})\\s*$`, 'i');

export const isSpreadsheetDate = (text: string): boolean => DATE.test(text);
