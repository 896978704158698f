// Questions are asked one at a time, so that each starts from the answer to the last.

export class Queue {
  #last = Promise.resolve();
  #waiting = 0;
  #beside = 0;

  /** @param {{failed: (error: Error) => void, finished: () => void}} listener Hears of each task. */
  constructor(listener) {
    this.listener = listener;
  }

  get isEmpty() {
    return this.#waiting === 0;
  }

  /** @param {() => Promise<void>} task */
  add(task) {
    this.#waiting += 1;
    this.#showBusy();
    this.#last = this.#finish(this.#last.then(task), () => {
      this.#waiting -= 1;
    });
  }

  /**
   * For a long task that the others must not wait for.
   * @param {() => Promise<void>} task
   */
  runBeside(task) {
    this.#beside += 1;
    this.#showBusy();
    this.#finish(task(), () => {
      this.#beside -= 1;
    });
  }

  /**
   * @param {Promise<void>} work
   * @param {() => void} countOff
   */
  async #finish(work, countOff) {
    await work.catch(this.listener.failed);
    countOff();
    this.listener.finished();
    this.#showBusy();
  }

  #showBusy() {
    document.body.ariaBusy = String(this.#waiting + this.#beside > 0);
  }
}
