import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const inRepository = (path: string) => fileURLToPath(new URL(`../../../${path}`, import.meta.url));

export const sample = (path: string) => readFileSync(inRepository(`tests/samples/${path}`), "utf8");
