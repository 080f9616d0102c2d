export type Bytes = Uint8Array<ArrayBuffer>;

/** All that protocol version 2 needs of the platform. */
export interface Cryptography {
  hmacSha256(key: Bytes, data: Bytes): Promise<Bytes>;
  aesCtr(key: Bytes, firstBlock: Bytes, text: Bytes): Promise<Bytes>;
  random(length: number): Bytes;
}

export const webCryptography: Cryptography = {
  async hmacSha256(key, data) {
    const imported = await crypto.subtle.importKey("raw", key, { name: "HMAC", hash: "SHA-256" }, false, ["sign"]);
    return new Uint8Array(await crypto.subtle.sign("HMAC", imported, data));
  },
  async aesCtr(key, counter, text) {
    const imported = await crypto.subtle.importKey("raw", key, "AES-CTR", false, ["encrypt"]);
    return new Uint8Array(await crypto.subtle.encrypt({ name: "AES-CTR", counter, length: 8 }, imported, text));
  },
  random: (length) => crypto.getRandomValues(new Uint8Array(length)),
};

export const ascii = (text: string): Bytes => new TextEncoder().encode(text);

/** Takes a time that does not tell where they differ. */
export const areEqual = (one: Uint8Array, other: Uint8Array): boolean =>
  one.length === other.length && one.reduce((difference, byte, i) => difference | (byte ^ (other[i] ?? 0)), 0) === 0;
