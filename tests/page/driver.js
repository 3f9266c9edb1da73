// Goes into a copy of a page, ahead of its own script. It uses the page as a person would, sees
// only pixels and text, and posts what it finds to the frame around it, a line for each finding.
"use strict";
(() => {
  const lines = [];
  const say = (...words) => lines.push([window.name, ...words].join(" "));
  const all = (selector) => [...document.querySelectorAll(selector)];
  const hex = (text) =>
    [...new TextEncoder().encode(text)].map((byte) => byte.toString(16).padStart(2, "0")).join("");

  addEventListener("error", (event) => say("trouble", event.message));
  addEventListener("securitypolicyviolation", (event) => say("trouble", event.violatedDirective));

  function pixelsOf(canvas) {
    const image = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    return new Uint32Array(image.data.buffer);
  }
  const snapshot = () => all("canvas").map(pixelsOf);

  // For each canvas, the middle of the box around what differs, from its centre; or null.
  function changesSince(before) {
    return all("canvas").map((canvas, k) => {
      const now = pixelsOf(canvas), old = before[k], side = canvas.width;
      let left = side, right = -1, top = side, bottom = -1;
      for (let i = 0; i < now.length; i++) {
        if (now[i] === old[i]) continue;
        left = Math.min(left, i % side);
        right = Math.max(right, i % side);
        bottom = Math.floor(i / side);
        top = Math.min(top, bottom);
      }
      return right < 0 ? null : [(left + right + 1 - side) / 2, (top + bottom + 1 - side) / 2];
    });
  }

  function send(type, x, y, details) {
    const canvas = all("canvas").at(-1), box = canvas.getBoundingClientRect();
    canvas.dispatchEvent(new PointerEvent(type, {
      bubbles: true, pointerType: "mouse", clientX: box.left + x, clientY: box.top + y, ...details,
    }));
  }

  // The light is yellow, which no body is.
  function isLitNear(x, y) {
    const {data} = all("canvas").at(-1).getContext("2d").getImageData(x - 6, y - 6, 13, 13);
    return data.some((red, i) => i % 4 === 0 && red > 250 && data[i + 1] > 220 && data[i + 2] < 70);
  }

  function sweep() {
    const before = snapshot(), side = all("canvas").at(-1).width, seen = new Set();
    for (let y = 1; y < side; y += 8) {
      for (let x = 1; x < side; x += 8) {
        send("pointermove", x, y);
        const parts = all(".part").map((part) => part.textContent).join(",");
        if (!/\d/.test(parts) || seen.has(parts)) continue;
        seen.add(parts);
        if (!isLitNear(x, y)) say("trouble", "no light under the pointer at", parts);
        say("lit", parts, "at", changesSince(before).join(" "));
      }
    }
    send("pointermove", side / 2, side / 2);
    send("pointerleave", side / 2, side / 2);
    if (changesSince(before).some(Boolean)) say("trouble", "the light stays on");
  }

  function drag(pointerType) {
    send("pointerdown", 1, 1, {pointerType, buttons: 1});
    send("pointermove", 40, 20, {pointerType, buttons: 1});
    send("pointerup", 40, 20, {pointerType});
  }

  function tryTurning() {
    const press = (key) =>
      document.body.dispatchEvent(new KeyboardEvent("keydown", {bubbles: true, key}));
    const moves = {
      mouse: () => drag("mouse"),
      hover: () => send("pointermove", 1, 1),
      touch: () => drag("touch"),
      key: () => press("ArrowLeft"),
    };
    for (const [name, move] of Object.entries(moves)) {
      const before = snapshot();
      move();
      say(name, "turns", changesSince(before).filter(Boolean).length);
    }
  }

  addEventListener("load", () => {
    try {
      say("painted", snapshot().filter((pixels) => pixels.some(Boolean)).length);
      say("texts", ...all("title, h1, .name").map((element) => hex(element.textContent)));
      say("notes", all(".note").map((note) => note.textContent).join(","));
      tryTurning();
      sweep();
    } catch (error) {
      say("trouble", error);
    }
    // Breaches of the policy are reported later than they happen.
    setTimeout(() => {
      say("fetched", performance.getEntriesByType("resource").length);
      parent.postMessage(lines.join("\n"), "*");
    }, 100);
  });
})();
