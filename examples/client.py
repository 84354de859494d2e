"""A game server's side of `questhost serve --stdio`, with Python's standard library alone.

    python3 examples/client.py node dist/questhost.js

The arguments are the command that starts questhost; the default is `questhost`.
"""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

ATTEMPTS = 3


class Refused(Exception):
    """The host could not use a line."""


class QuestHost:
    """Runs the host, and starts it again if it dies. Each line is applied once, and its effects are returned once."""

    def __init__(self, command: list[str], world: Path, database: Path) -> None:
        self.command = [*command, "serve", "--stdio", "--clock", "game", "--world", str(world), "--db", str(database)]
        self.start()
        # The database remembers the numbers that earlier runs have used.
        self.seq: int = self.exchange({"event": "resume"})[1].get("last_seq", 0)

    def start(self) -> None:
        self.process = subprocess.Popen(self.command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0)
        self.output = open(self.process.stdout.fileno(), encoding="utf-8", closefd=False)

    def send(self, event: str, **fields: object) -> list[dict]:
        """Returns all that has happened since the last line, up to and including this one."""
        self.seq += 1
        effects, done = self.exchange({"seq": self.seq, "event": event, **fields})
        if "error" in done:
            raise Refused(done["error"])
        # A line that had been applied before the host died is answered with the effects that it had then.
        return effects + done.get("effects", [])

    def exchange(self, line: dict) -> tuple[list[dict], dict]:
        for _ in range(ATTEMPTS):
            try:
                self.process.stdin.write(json.dumps(line).encode() + b"\n")
                effects = []
                for text in self.output:
                    reply = json.loads(text)
                    if reply["effect"] == "done":
                        return effects, reply
                    effects.append(reply)
            except (BrokenPipeError, ValueError):
                pass  # It died before reading the line, or in the middle of its answer.
            self.process.wait()
            self.start()
        raise RuntimeError("questhost keeps stopping.")

    def close(self) -> None:
        self.process.stdin.close()
        self.process.wait()


def show(effects: list[dict]) -> None:
    for effect in effects:
        if effect["effect"] in ("say", "shout"):
            print(f"{effect['from']}: {effect['text']}")
        elif effect["effect"] == "give":
            print(f"{effect['player']} gets item {effect['item']}")


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        host = QuestHost(sys.argv[1:] or ["questhost"], Path(__file__).parent / "world", Path(folder) / "quests.db")
        host.send("spawn", zone="gate", npc="Guard")
        host.send("join", player="Aria", items={100: 1})
        host.send("answer", name="CheckLoS", value=True)
        host.send("update", player="Aria", hp=30)
        show(host.send("say", player="Aria", npc="Guard", text="Hail"))
        show(host.send("trade", t=1000, player="Aria", npc="Guard", items={100: 1}))
        print("(the host is killed)")
        host.process.kill()
        show(host.send("wait", t=3000))
        host.close()


if __name__ == "__main__":
    main()
