const VALUE = /(\)|\b[A-Z]|[α-ω]) = (?=[−\d])/g;
const SHORT_POINT = /\([−\d][−\d.,e ]{3,26}\)/g;

/** No line breaks inside "f(D) = 130" or "(−1.5, 2)". @param {string} text */
export const unbroken = (text) =>
  text.replace(VALUE, "$1\u00a0=\u00a0").replace(SHORT_POINT, (point) => point.replaceAll(" ", "\u00a0"));
