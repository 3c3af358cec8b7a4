// A button that is truly disabled drops the keyboard's focus. So these are only marked, and their clicks held back.
export default function ({ data, parentElement }) {
  const row = parentElement.closest(".st-key-transport");
  if (!row) return;
  const mark = () => {
    for (const [key, idle] of Object.entries(data)) {
      row.querySelector(`.st-key-${key} button`)?.setAttribute("aria-disabled", idle);
    }
  };
  row.stopMarking?.();
  const hold = (event) => {
    if (event.target.closest("[aria-disabled=true]")) event.stopPropagation();
    else if (event.target.closest(".st-key-round-next button")) window.seedlab?.stepAhead?.();
  };
  // Each new round would put the slider back under the hand that drags it.
  const pause = (event) => {
    const button = row.querySelector(".st-key-play button");
    if (event.target.closest(".stSlider") && button?.textContent.endsWith("Pause")) button.click();
  };
  const arrivals = new MutationObserver(mark); // Streamlit may draw the buttons after this
  mark();
  arrivals.observe(row, { childList: true, subtree: true });
  row.addEventListener("click", hold, true);
  row.addEventListener("pointerdown", pause, true);
  row.stopMarking = () => {
    arrivals.disconnect();
    row.removeEventListener("click", hold, true);
    row.removeEventListener("pointerdown", pause, true);
  };
}
