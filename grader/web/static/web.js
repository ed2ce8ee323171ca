// Conveniences only: every page works without this file.
"use strict";

function localTimes() {
  const format = new Intl.DateTimeFormat(document.documentElement.lang, {
    year: "numeric", month: "short", day: "numeric",
    hour: "2-digit", minute: "2-digit", hourCycle: "h23", timeZoneName: "short",
  });
  for (const time of document.querySelectorAll("time")) {
    // One with no zone is in the server's, which is not known here.
    if (/[+-]\d\d:\d\d$/.test(time.dateTime)) time.textContent = format.format(new Date(time.dateTime));
  }
}

function readAsTyped(form, box) {
  const output = document.getElementById(`${box.id}-read`);
  let timer;
  async function read() {
    const text = box.value;
    const token = form.elements["csrf-token"].value;
    const body = new URLSearchParams({ "csrf-token": token, ask: box.name, text });
    const reading = await fetch(form.dataset.read, { method: "POST", body })
      .then((response) => response.json())
      .catch(() => ({ remark: "", faulty: false }));
    if (box.value !== text) return;
    // The server sets a formula from its tree, so the HTML holds none of the typed text.
    if (reading.html) output.innerHTML = reading.html;
    else output.textContent = reading.remark;
    box.setAttribute("aria-invalid", reading.faulty);
  }
  box.addEventListener("input", () => {
    clearTimeout(timer);
    timer = setTimeout(read, 300);
  });
}

function answerForm(form) {
  const boxes = [...form.querySelectorAll(".boxes input, .boxes select")];
  boxes.forEach((box, index) => {
    if (box.type === "text") readAsTyped(form, box);
    const next = boxes[index + 1];
    if (!next) return;
    // Enter, pressed out of habit after the first answer, would use up an attempt.
    box.enterKeyHint = "next";
    box.addEventListener("keydown", (event) => {
      if (event.key === "Enter" && !event.isComposing) {
        event.preventDefault();
        next.focus();
      }
    });
  });
}

// Unsent answers are kept in this tab alone, and only while the same person is signed in.
const DRAFT = "grader draft ";

const isTick = (box) => box.type === "radio" || box.type === "checkbox";
const draftOf = (box) => (isTick(box) ? [`${box.name} ${box.value}`, box.checked] : [box.name, box.value]);

function keepDrafts(owner) {
  const mine = `${DRAFT}${owner} `;
  for (const key of Object.keys(sessionStorage)) {
    if (key.startsWith(DRAFT) && !key.startsWith(mine)) sessionStorage.removeItem(key);
  }
  const form = document.querySelector("form[data-draft]");
  if (!form) return;
  const key = mine + form.dataset.draft;
  const attempt = form.elements["attempt-number"].value;
  const boxes = [...form.querySelectorAll(".boxes input, .boxes select")];
  const kept = JSON.parse(sessionStorage.getItem(key));
  if (kept?.attempt !== attempt) sessionStorage.removeItem(key); // it has been handed in
  else {
    for (const box of boxes) {
      const [slot, held] = draftOf(box);
      if ((kept.typed[slot] ?? held) === held) continue;
      box[isTick(box) ? "checked" : "value"] = kept.typed[slot];
      box.dispatchEvent(new Event("input"));
    }
  }
  form.addEventListener("input", () => {
    const typed = Object.fromEntries(boxes.map(draftOf));
    sessionStorage.setItem(key, JSON.stringify({ attempt, typed }));
  });
}

async function refreshMarks() {
  const live = document.getElementById("live");
  if (document.hidden || live.querySelector(":focus-visible")) return;
  const text = await fetch(location.href).then((response) => response.text(), () => "");
  const fresh = new DOMParser().parseFromString(text, "text/html").getElementById("live");
  if (!fresh) return;
  const across = live.querySelector(".scroll").scrollLeft;
  live.replaceWith(fresh);
  fresh.querySelector(".scroll").scrollLeft = across;
  localTimes();
}

localTimes();
document.querySelectorAll("form[data-read]").forEach(answerForm);
try {
  // A page that reports a fault of the server names nobody, and must leave the drafts alone.
  const { drafts } = document.currentScript.dataset;
  if (drafts !== undefined) keepDrafts(drafts);
} catch {
  // A browser may refuse storage, as in a frame.
}
if (document.getElementById("live")) setInterval(refreshMarks, 10000);
