// The reader plays the algorithm's side against a certificate.

class CertificateGame {
  choices = [];

  constructor(certificate, timeline) {
    Object.assign(this, { certificate, timeline, tau: BigInt(certificate.tau) });
    byId("playing").hidden = false;
    byId("undo").onclick = () => this.play(this.choices.slice(0, -1));
    byId("restart").onclick = () => this.play([]);
    this.play([]);
  }

  play(choices) {
    this.choices = choices;
    byId("undo").disabled = byId("restart").disabled = choices.length === 0;
    const node = choices.reduce((parent, choice) => parent.replies[choice], this.certificate.tree);
    const jobs = jobsOf(node.jobs);
    const over = node.replies === undefined;
    const now = over ? undefined : BigInt(node.now);
    const { foresight } = this.certificate;
    this.timeline.load(jobs, node.panels, this.tau);
    this.moment = { count: jobs.length, now, foresight };
    const [cost, offline] = node.panels.map((panel) => BigInt(panel.total));
    this.headings = [`You: cost ${cost}${over ? "" : " so far"}`, `An offline schedule: cost ${offline}`];
    byId("status").textContent = over
      ? `You lose. You paid ${cost}, and an offline schedule pays ${offline}: a ratio of ${ratioText(cost, offline)}. ` +
        `No choices stay below ${this.certificate.ratio}.`
      : `Job ${choices.length} arrives at ${now}, ${foresight ? `to end at ${jobs.at(-1).departure}` : "with its end unknown"}. Where does it go?`;
    this.offer(Object.keys(node.replies ?? {}));
    this.draw();
  }

  offer(replies) {
    const hadFocus = byId("choices").contains(document.activeElement);
    this.keys = { ArrowLeft: byId("undo").onclick, Home: byId("restart").onclick };
    const buttons = replies.map((reply) => {
      const button = document.createElement("button");
      const rental = this.timeline.panels[0].layout.rentals[reply];
      button.textContent = reply === "new" ? "New machine" : `Machine ${reply}, paid until ${rental.end}`;
      button.title = reply === "new" ? "n" : reply;
      button.onclick = this.keys[button.title] = () => this.play([...this.choices, reply]);
      return button;
    });
    byId("choices").replaceChildren(...buttons);
    if (hadFocus) (buttons[0] ?? byId("restart")).focus();
  }

  draw() {
    this.timeline.show(this.headings, this.moment);
  }
}
