import { createCipheriv, createHash, createHmac } from "node:crypto";
import type { Cryptography } from "../../src/protocol/cryptography";

/** Node's own, for virtual time: WebCrypto answers from another thread, when it pleases. Its draws can be repeated. */
export function quickCryptography(): Cryptography {
  let draws = 0;
  return {
    hmacSha256: async (key, data) => new Uint8Array(createHmac("sha256", key).update(data).digest()),
    aesCtr: async (key, block, text) => new Uint8Array(createCipheriv("aes-128-ctr", key, block).update(text)),
    random: (length) => new Uint8Array(createHash("sha256").update(String(draws++)).digest().subarray(0, length)),
  };
}
