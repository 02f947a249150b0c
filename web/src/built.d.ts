// What build.mjs supplies.

declare module "built:solver" {
  export interface Solver {
    asm: Record<string, (...values: number[]) => number>;
    allocateUTF8(text: string): number;
    addFunction(callback: (...values: number[]) => unknown, signature: string): number;
    HEAPU8: Uint8Array<ArrayBuffer>;
    FS: {
      writeFile(path: string, bytes: Uint8Array, options: { canOwn: boolean }): void;
      readFile(path: string): Uint8Array<ArrayBuffer>;
      readdir(path: string): string[];
    };
  }
  export default function instantiate(settings: {
    wasmBinary: Uint8Array;
    locateFile: () => string;
  }): Promise<Solver>;
}

declare module "*.csv" {
  const text: string;
  export default text;
}

declare module "*.in" {
  const text: string;
  export default text;
}

declare module "*.css";
