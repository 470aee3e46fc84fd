"use strict";
const root = document.getElementById("relay");
const [places, edges, senders] = ["places", "edges", "senders"].map(key => JSON.parse(root.dataset[key]));
const [button, slider, caption, links, carrying] =
  ["button", "input", "output", ".links", ".carrying"].map(selector => root.querySelector(selector));
const nodes = [...root.querySelectorAll("svg g")];
const last = senders.length - 1;
const ROUND_MILLIS = 1200;
const MOVING_SHARE = 0.35;
const still = matchMedia("(prefers-reduced-motion: reduce)").matches;

// A round without edges of its own has those of the round before.
const reachedIn = nodes.map((_, node) => node === senders[0][0] ? -1 : Infinity);
const firstSentIn = nodes.map(() => Infinity);
const messages = [];
senders.forEach((sending, round) => {
  edges[round] ??= edges[round - 1];
  const sends = new Set(sending);
  edges[round].forEach((end, at) => {
    if (sends.has(edges[round][at ^ 1])) reachedIn[end] = Math.min(reachedIn[end], round);
  });
  sending.forEach(node => firstSentIn[node] = Math.min(firstSentIn[node], round));
  messages.push((messages[round - 1] ?? 0) + sending.length);
});

// The nodes have gone the share `moved` of their way to the next round's places.
function show(round, moved) {
  const [from, to] = [round, round + 1].map(index => places[Math.min(index, places.length - 1)]);
  const place = node => [2 * node, 2 * node + 1].map(at => from[at] + moved * (to[at] - from[at])).join(" ");
  const sends = new Set(senders[round]);
  const paths = ["", ""];
  for (let at = 0; at < edges[round].length; at += 2) {
    const [one, other] = edges[round].slice(at, at + 2);
    paths[sends.has(one) || sends.has(other) ? 1 : 0] += `M${place(one)}L${place(other)}`;
  }
  links.setAttribute("d", paths[0]);
  carrying.setAttribute("d", paths[1]);
  nodes.forEach((mark, node) => {
    const state = sends.has(node) ? "sends" : firstSentIn[node] < round ? "sent"
      : reachedIn[node] === round ? "new" : reachedIn[node] < round ? "holds" : "";
    mark.setAttribute("class", state);
    mark.setAttribute("transform", `translate(${place(node)})`);
    mark.querySelector("rect").setAttribute("rx", firstSentIn[node] <= round ? 0 : 8);
  });
  const reached = reachedIn.filter(when => when <= round).length;
  slider.value = round;
  caption.value = `${round} of ${last}: ${reached} of ${nodes.length} nodes reached, `
    + `${messages[round]} ${messages[round] === 1 ? "message" : "messages"}`;
}

let frame = 0;
function pause() {
  cancelAnimationFrame(frame);
  frame = 0;
  button.textContent = "Play";
  show(slider.valueAsNumber, 0);
}

function play() {
  const first = slider.valueAsNumber < last ? slider.valueAsNumber : 0;
  let began;
  const tick = now => {
    began ??= now;
    const time = Math.min(last, first + (now - began) / ROUND_MILLIS);
    show(Math.floor(time), still ? 0 : Math.max(0, 1 - (1 - time % 1) / MOVING_SHARE));
    if (time < last) frame = requestAnimationFrame(tick);
    else pause();
  };
  button.textContent = "Pause";
  frame = requestAnimationFrame(tick);
}

slider.max = last;
slider.addEventListener("input", pause);
button.addEventListener("click", () => frame ? pause() : play());
show(0, 0);
if (!still) play();
