let isListening = false;

/** Streamlit's field of several lines waits for Ctrl+Enter. Most formulas have one line, so Enter is to apply them. */
export function applyFormulaOnEnter() {
  if (isListening) return;
  isListening = true;
  addEventListener(
    "keydown",
    (event) => {
      const field = event.target;
      if (!(field instanceof HTMLTextAreaElement) || !field.closest(".st-key-function")) return;
      if (event.key !== "Enter" || event.shiftKey || event.ctrlKey || event.metaKey || event.isComposing) return;
      event.preventDefault();
      field.dispatchEvent(new KeyboardEvent("keydown", { key: "Enter", ctrlKey: true, bubbles: true }));
    },
    { capture: true },
  );
}
