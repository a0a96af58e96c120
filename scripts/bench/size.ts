import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";

/** The bytes that some exports of the built package come to, bundled, minified and gzipped. */
export function gzippedSize(entry: string, exports = "*"): number {
  const { outputFiles } = buildSync({
    stdin: { contents: `export ${exports} from "${entry}";`, resolveDir: "." },
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
    tsconfigRaw: {},
  });
  return gzipSync(outputFiles[0]!.contents).length;
}
