import { signal } from "@preact/signals";

/**
 * @typedef {object} Message
 * @property {string} text
 * @property {"error" | "warning"} [tone] A message with a tone stays until it is dismissed.
 * @property {{label: string, run: () => void}} [action]
 * @property {string} [topic] A message replaces any other on its topic.
 */

const SHOWN = 3;
const LIFETIME = 7000;

/** The short notes that appear over the map. */
export class Messages {
  list = signal(/** @type {Message[]} */ ([]));

  /** @param {Message} message */
  show(message) {
    /** @param {Message} other */
    const differs = (other) => (other.topic ?? other.text) !== (message.topic ?? message.text);
    this.list.value = [
      ...this.list
        .peek()
        .filter(differs)
        .slice(1 - SHOWN),
      message,
    ];
    if (!message.tone) setTimeout(() => this.dismiss(message), LIFETIME);
  }

  /** @param {Message | string} which A message or a topic. */
  dismiss(which) {
    this.list.value = this.list.peek().filter((message) => message !== which && message.topic !== which);
  }
}
