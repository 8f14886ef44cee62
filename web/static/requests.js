// Talking to the server, one step at a time.

const TYPING_PAUSE = 150; // milliseconds
const problem = document.querySelector("#problem");

export async function ask(path, values = {}, method = "GET") {
  const query = new URLSearchParams(values);
  const options = { method, headers: { "X-Token": document.body.dataset.token } };
  const sent = method === "GET" ? fetch(`${path}?${query}`, options) : fetch(path, { ...options, body: query });
  const response = await sent.catch(() => {
    throw new Error("The server does not answer, so nothing more is saved. Run 'naamkosh review' again.");
  });
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}

export function complain(error) {
  problem.textContent = error.message;
  problem.hidden = false;
}

// Steps run one after another, so that quick keys each act on what the last one led to.
let steps = Promise.resolve();
let unfinished = null; // the last step that was asked for, until it ends

// A step with a `name` is dropped if it follows one of that name that has not ended, as an impatient second press does.
export function inTurn(step, name) {
  if (name && name === unfinished?.name) return;
  const turn = (unfinished = { name });
  steps = steps.then(() => {
    problem.hidden = true;
    return step();
  }).catch(complain).then(() => {
    if (unfinished === turn) unfinished = null;
  });
}

export function afterTyping(action) {
  let timer;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(action, TYPING_PAUSE);
  };
}
