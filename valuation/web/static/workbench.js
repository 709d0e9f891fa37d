// Conveniences only: every page also works with no script.
// This runs before the page is drawn and listens on the document, so nothing that a user does
// while the page is still arriving goes unheard.
"use strict";

const each = (selector, act) => document.querySelectorAll(selector).forEach(act);
const pageParsed = new Promise((done) => addEventListener("DOMContentLoaded", done));

// Call `act(element, event)` for an event on, or inside, an element that the selector matches.
function on(type, selector, act) {
  document.addEventListener(type, (event) => {
    const element = event.target.closest?.(selector);
    if (element) act(element, event);
  });
}

// A file is sent as soon as it is chosen or dropped.
const dropBox = (form) => form.querySelector(".drop").classList;
on("change", "[data-upload]", (form) => form.checkValidity() && form.requestSubmit());
on("submit", "[data-upload]", (form) => dropBox(form).add("busy"));
on("dragenter", "[data-upload]", (form) => dropBox(form).add("over"));
on("dragleave", "[data-upload]", (form) => dropBox(form).remove("over"));
on("drop", "[data-upload]", (form) => dropBox(form).remove("over"));

// The server holds each request until the task ends, or for half a second.
async function watch(bar) {
  for (;;) {
    const answer = await fetch(bar.dataset.watch).catch(() => null);
    if (!answer?.ok) return (document.getElementById("stopped").hidden = false);
    const { progress, done } = await answer.json();
    if (done) return location.reload();
    if (progress) bar.value = progress;
  }
}
pageParsed.then(() => each("progress[data-watch]", watch));

// A what-if replaces the figures in place, so that the keyboard stays where it was.
let latestWhatIf, whatIfTimer;
async function revalue(form) {
  await pageParsed;
  const address = `${form.action}?${new URLSearchParams(new FormData(form))}`;
  if (address === latestWhatIf) return;
  latestWhatIf = address;
  document.body.classList.add("moving");
  const answer = await fetch(address, { redirect: "manual" }).catch(() => null);
  const text = await answer?.text();
  if (address !== latestWhatIf) return;
  if (answer?.status !== 200) {
    // It is slow, refused or outdated, so it needs a whole page. The address keeps the focus.
    history.replaceState(null, "", `${address}#${document.activeElement.id}`);
    return location.reload();
  }
  const page = new DOMParser().parseFromString(text, "text/html");
  const focused = document.activeElement.closest("#tried button:first-child");
  each("[data-moves]", (part) => part.replaceChildren(...page.getElementById(part.id).childNodes));
  if (focused) document.querySelector("#tried button").focus();
  history.replaceState(null, "", address);
  document.body.classList.remove("moving");
}
pageParsed.then(() =>
  each("[data-what-if] [id]", (control) => `#${control.id}` === location.hash && control.focus()),
);
on("change", "[data-what-if]", (form) => {
  clearTimeout(whatIfTimer); // arrow keys pass through every entry of a menu
  whatIfTimer = setTimeout(revalue, 120, form);
});
on("submit", "[data-what-if]", (form, event) => {
  if (event.submitter?.formMethod === "post") return;
  event.preventDefault();
  revalue(form);
});

// The browser asks before it leaves a form with changes that are not saved.
const warn = (event) => event.preventDefault();
on("input", "[data-unsaved]", () => addEventListener("beforeunload", warn));
on("submit", "[data-unsaved]", () => removeEventListener("beforeunload", warn));

// A search box hides the items that lack its text, whatever their case and accents.
const bare = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
on("keydown", "[data-filter]", (_, event) => event.key === "Enter" && event.preventDefault());
on("input", "[data-filter]", async (box) => {
  await pageParsed;
  each(box.dataset.filter, (item) => {
    item.hidden = !bare(item.textContent).includes(bare(box.value));
  });
});

on("click", "[data-back]", () => history.back());
