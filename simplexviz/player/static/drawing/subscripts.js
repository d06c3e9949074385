/** letters.py writes x_c with an invisible word joiner after the underscore, so a user's own x_c is left as typed. */
const LOWERED = /_\u2060([a-z]+)/g;

/** Splits a text so that the parts at odd indexes are its subscripts. @param {string} text */
export const cutAtSubscripts = (text) => text.split(LOWERED);

/** For Plotly, which reads tags. @param {string} escaped */
export const withSubTags = (escaped) => escaped.replace(LOWERED, "<sub>$1</sub>");
