import { host } from "./host.js";

const receive = host((reply) => postMessage(reply));
addEventListener("message", (event) => receive(event.data));
