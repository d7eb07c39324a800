// Declares a compiled core to TypeScript: its functions, constants and enums, and where the fields of its structs are.

import { CommonFlags, ElementKind } from 'assemblyscript';

const WORD_BYTES = 4;
/** Each is a file in assembly/, and exports all that the one before it does. */
export const CORES = ['drop-in', 'library', 'command'];

/** `valueOfGlobal` gives the number that a wasm global starts as. */
export function declareBoundary(program, valueOfGlobal) {
  const fileOf = (core) => program.filesByName.get(`assembly/${core}`);
  const exportsOf = (core) =>
    [fileOf(core), ...(fileOf(core).exportsStar ?? []).filter((file) => !CORES.map(fileOf).includes(file))].flatMap(
      (file) => [...file.exports],
    );
  const isFunction = ([, { kind }]) => kind === ElementKind.FunctionPrototype;
  const signatures = (core) =>
    exportsOf(core)
      .filter(isFunction)
      .map(([name, prototype]) => `  ${name}${signatureOf(program, prototype)};\n`)
      .join('');
  const constants = CORES.flatMap(exportsOf)
    .filter(([, { kind }]) => kind === ElementKind.Global)
    .map(([name, global]) => `export const ${name} = ${valueOfGlobal(global.internalName)};\n`);
  const shared = [...program.filesByName]
    .filter(([path]) => path.startsWith('assembly/'))
    .flatMap(([, file]) => [...(file.exports?.values() ?? [])]);

  return [
    "/** An address in the core's memory. One past 2 GiB arrives negative: use `>>> 0` before indexing with it. */\n",
    'export type Pointer = number;\n',
    `export interface DropInExports {\n  readonly memory: WebAssembly.Memory;\n${signatures('drop-in')}}\n`,
    `export interface LibraryExports extends DropInExports {\n${signatures('library')}}\n`,
    `export interface CommandExports extends LibraryExports {\n${signatures('command')}}\n`,
    ...constants,
    ...[...new Set(shared)].map((element) => declareEnum(element) ?? declareStruct(element) ?? ''),
  ].join('');
}

function signatureOf(program, prototype) {
  const { parameterTypes, returnType } = program.resolver.resolveFunction(prototype, null).signature;
  const parameters = prototype.functionTypeNode.parameters.map(({ name, type }, i) => {
    const written = type.name.identifier.text;
    const isEnum = prototype.file.lookup(written)?.kind === ElementKind.Enum;
    return `${name.text}: ${isEnum ? written : typeOf(parameterTypes[i])}`;
  });
  // A bool comes back as 0 or 1.
  return `(${parameters.join(', ')}): ${typeOf(returnType).replace('boolean', '0 | 1')}`;
}

function typeOf(type) {
  if (type.isReference) return 'Pointer';
  return { void: 'void', bool: 'boolean', usize: 'Pointer', u64: 'bigint', i64: 'bigint' }[type.toString()] ?? 'number';
}

function declareEnum({ kind, name, members }) {
  if (kind !== ElementKind.Enum) return undefined;
  if (![...members.values()].every((member) => member.is(CommonFlags.Inlined))) {
    throw new Error(`${name} must be a const enum that the core uses, or its values are not known`);
  }
  const values = [...members.values()].map((member) => `${member.name}: ${member.constantIntegerValue.low}`);
  const type = `export type ${name} = (typeof ${name})[keyof typeof ${name}];\n`;
  return `export const ${name} = { ${values.join(', ')} } as const;\n${type}`;
}

/** The index of each field that is a whole word, and the size in words. */
function declareStruct({ kind, name, instances }) {
  const [struct] = kind === ElementKind.ClassPrototype ? (instances?.values() ?? []) : [];
  if (!struct?.nextMemoryOffset) return undefined;
  const fields = [...struct.members.values()]
    .map((member) => member.instance)
    .filter((field) => field?.isField && field.type.byteSize === WORD_BYTES)
    .map((field) => `${field.name}: ${field.memoryOffset / WORD_BYTES}`);
  const size = `export const ${name.toUpperCase()}_WORDS = ${Math.ceil(struct.nextMemoryOffset / WORD_BYTES)};\n`;
  return `export const ${name}Field = { ${fields.join(', ')} } as const;\n${size}`;
}
