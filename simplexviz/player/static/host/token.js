/** 128 random bits. Unlike `crypto.randomUUID`, this also works at a plain http:// address. */
export const newToken = () =>
  Array.from(crypto.getRandomValues(new Uint8Array(16)), (byte) => byte.toString(16).padStart(2, "0")).join("");
