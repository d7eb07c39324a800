// Prints each public symbol of versort, and each of its members, for which an editor would show no text.

const ts = require('typescript');

const ENTRIES = ['versort', 'versort/pure', 'versort/stream', 'versort/semver', 'versort/duckdb'];
const file = `${process.cwd()}/hovers.mts`;
let text = ENTRIES.map((entry, i) => `import * as entry${i} from '${entry}';\n`).join('');

const options = { module: ts.ModuleKind.NodeNext, target: ts.ScriptTarget.ES2022, strict: true, types: [] };
const service = ts.createLanguageService({
  ...ts.sys,
  useCaseSensitiveFileNames: () => true,
  getCompilationSettings: () => options,
  getDefaultLibFileName: ts.getDefaultLibFilePath,
  getScriptFileNames: () => [file],
  getScriptVersion: (name) => (name === file ? String(text.length) : '0'),
  getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(name === file ? text : (ts.sys.readFile(name) ?? '')),
});
const checker = service.getProgram().getTypeChecker();
const hasText = (symbol) => symbol.getDocumentationComment(checker).length > 0;
const isPublic = ({ name, declarations }) => declarations?.length > 0 && !/^(#|__|prototype)/.test(name);
const isOurs = ({ declarations }) => !declarations[0].getSourceFile().fileName.includes('typescript/lib');

const [lacking, calls] = [[], []];
let count = 0;
for (const [i, { moduleSpecifier }] of service.getProgram().getSourceFile(file).statements.entries()) {
  for (const alias of checker.getExportsOfModule(checker.getSymbolAtLocation(moduleSpecifier))) {
    if (alias.name === 'default') continue;
    const symbol = alias.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(alias) : alias;
    const types = [
      symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface) ? checker.getDeclaredTypeOfSymbol(symbol) : [],
      symbol.flags & ts.SymbolFlags.Class ? checker.getTypeOfSymbol(symbol) : [],
    ].flat();
    const members = types.flatMap((type) => type.getProperties()).filter((each) => isPublic(each) && isOurs(each));
    count += 1 + members.length;
    if (!hasText(symbol)) lacking.push(`${ENTRIES[i]} ${alias.name}`);
    for (const member of members) if (!hasText(member)) lacking.push(`${ENTRIES[i]} ${alias.name}.${member.name}`);
    if (symbol.flags & ts.SymbolFlags.Value && checker.getTypeOfSymbol(symbol).getCallSignatures().length > 0)
      calls.push([i, alias.name]);
  }
}

// At a call, an editor shows the text of the overload, which may not be that of the symbol.
const places = calls.map(([i, name]) => {
  text += `import { ${name} as ${name}${i} } from '${ENTRIES[i]}';\n`;
  const place = text.length;
  text += `${name}${i}(['1.0.0']);\n`;
  return place;
});
for (const [n, [i, name]] of calls.entries())
  if (!service.getQuickInfoAtPosition(file, places[n]).documentation?.length) lacking.push(`${ENTRIES[i]} ${name}()`);

console.log(JSON.stringify({ count, lacking }));
