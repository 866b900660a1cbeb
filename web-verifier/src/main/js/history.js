// Makes the browser's Back return to the start screen. History holds nothing of a scan: only one
// entry above the start screen's, while another screen is shown.

const AWAY = "away";

let away = false;

/** Whether the page itself is going back, which a browser does in its own time. */
let returning = false;

/** @param {() => void} showStart */
export function onBack(showStart) {
  history.scrollRestoration = "manual"; // Each screen puts its own first words in view.
  history.replaceState(null, ""); // A reloaded page is at its start.
  addEventListener("popstate", () => {
    if (returning) {
      returning = false;
      keepInStep();
    } else {
      showStart();
    }
  });
}

/** @param {boolean} isStart */
export function noteScreen(isStart) {
  away = !isStart;
  keepInStep();
}

function keepInStep() {
  if (returning || away === (history.state === AWAY)) {
    return;
  }
  if (away) {
    history.pushState(AWAY, "");
  } else {
    returning = true;
    history.back();
  }
}
