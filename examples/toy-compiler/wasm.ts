// Just enough of the WebAssembly binary format.

export const I32 = 0x7f;
export const F64 = 0x7c;

export const Op = {
  if: 0x04,
  else: 0x05,
  end: 0x0b,
  call: 0x10,
  callIndirect: 0x11,
  localGet: 0x20,
  localSet: 0x21,
  i32Const: 0x41,
  f64Const: 0x44,
};

/** The instruction for each operator, on i32 and on f64. */
export const OPERATIONS: Record<string, [number, number]> = {
  "+": [0x6a, 0xa0],
  "-": [0x6b, 0xa1],
  "*": [0x6c, 0xa2],
  "/": [0x6d, 0xa3],
  "==": [0x46, 0x61],
  "!=": [0x47, 0x62],
  "<": [0x48, 0x63],
  ">": [0x4a, 0x64],
  "<=": [0x4c, 0x65],
  ">=": [0x4e, 0x66],
};

/** f64.convert_i32_s, i32.trunc_f64_s and f64.sqrt. */
export const CONVERSIONS = { float: 0xb7, int: 0xaa, sqrt: 0x9f };

export interface WasmFunction {
  /** The value types of the parameters, and last of the result. */
  signature: number[];
  locals: number[];
  code: number[];
}

/** LEB128. For a number that is not negative, the signed form is a valid unsigned one too. */
export function integer(value: number): number[] {
  return value < 0x40 ? [value] : [(value & 0x7f) | 0x80, ...integer(value >> 7)];
}

export function float(value: number): number[] {
  const bytes = new DataView(new ArrayBuffer(8));
  bytes.setFloat64(0, value, true);
  return [...new Uint8Array(bytes.buffer)];
}

const vector = (items: readonly (number | number[])[]) => [...integer(items.length), ...items.flat()];
const section = (id: number, items: readonly number[][]) => [id, ...vector(vector(items))];

/** A module whose table holds all its functions, and which exports the first as `main`. `signatures` is its list of types. */
export function encodeModule(
  functions: readonly WasmFunction[],
  signatures: readonly number[][],
): Uint8Array<ArrayBuffer> {
  const typeOf = ({ signature }: WasmFunction) =>
    integer(signatures.findIndex((each) => String(each) === String(signature)));
  return new Uint8Array([
    ...[0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
    ...section(
      1,
      signatures.map((signature) => [0x60, ...vector(signature.slice(0, -1)), ...vector(signature.slice(-1))]),
    ),
    ...section(3, functions.map(typeOf)),
    ...section(4, [[0x70, 0, ...integer(functions.length)]]),
    ...section(7, [[...vector([...new TextEncoder().encode("main")]), 0, 0]]),
    ...section(9, [[0, Op.i32Const, 0, Op.end, ...vector(functions.map((_, index) => integer(index)))]]),
    ...section(
      10,
      functions.map(({ locals, code }) => vector([...vector(locals.map((type) => [1, type])), ...code, Op.end])),
    ),
  ]);
}
