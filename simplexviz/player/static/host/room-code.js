/** A code as people type it: in either case, with spaces or dashes, and with I, L or O for 1 or 0. @param {string} text */
export const readCode = (text) =>
  text
    .normalize("NFKC")
    .toUpperCase()
    .replace(/[\s\p{P}]/gu, "")
    .replace(/[IL]/g, "1")
    .replaceAll("O", "0");

/** In two halves, which are easier to copy from a screen. @param {string} code */
export const spacedCode = (code) => `${code.slice(0, 4)} ${code.slice(4)}`;
