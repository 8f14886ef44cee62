// Work that is not yet in the store. It outlives a reload, and the browser asks before the page is left with any.

const kept = new Map();

// `read` gives the work as JSON can hold it. The result is what the last page of this tab left under the name.
export function keepOverReload(name, read, isAtStake = () => false) {
  const place = `${document.title} ${name}`;
  kept.set(place, { read, isAtStake });
  try {
    return JSON.parse(sessionStorage.getItem(place));
  } catch {
    return null;
  }
}

function keep() {
  for (const [place, { read }] of kept) {
    try {
      sessionStorage.setItem(place, JSON.stringify(read()));
    } catch {
      // The browser's storage is full or switched off, which leaves its question as the only guard.
    }
  }
}

addEventListener("pagehide", keep);
document.addEventListener("visibilitychange", keep);
addEventListener("beforeunload", (event) => {
  if ([...kept.values()].some(({ isAtStake }) => isAtStake())) event.preventDefault();
});
