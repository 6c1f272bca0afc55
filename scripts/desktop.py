"""The viewer on an X server of its own, worked with the mouse and the keyboard."""

import contextlib
import os
import subprocess
import tempfile
import time
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

SCREEN = "1280x720x24"
# An empty part of the toolbar, where the pointer brings up no tooltip.
RESTING_PLACE = (1270, 4)
# With no graphics card a frame is slow, and the window must see each step of a click.
STEP_SECONDS = 0.8
# The window has settled when so many screenshots in a row, a second apart, are the same.
SAME_SCREENSHOTS = 4
MAX_SCREENSHOTS = 90


@dataclass
class Desktop:
    environment: dict[str, str]

    def run(self, *command: str | float | Path) -> bytes:
        words = [str(word) for word in command]
        return subprocess.run(
            words, env=self.environment, stdout=subprocess.PIPE, check=True
        ).stdout

    def click(self, x: int, y: int) -> None:
        pause = ("sleep", STEP_SECONDS)
        self.run("xdotool", "mousemove", x, y, *pause, "click", 1, *pause)

    def press(self, key: str) -> None:
        self.run("xdotool", "key", key, "sleep", STEP_SECONDS)

    def settle(self) -> None:
        """Waits until the picture no longer changes."""
        self.run("xdotool", "mousemove", *RESTING_PLACE)
        seen: list[bytes] = []
        for _ in range(MAX_SCREENSHOTS):
            time.sleep(1)
            seen = [*seen, self.run("import", "-window", "root", "rgb:-")][-SAME_SCREENSHOTS:]
            is_blank = len(set(seen[-1])) == 1
            if seen.count(seen[-1]) == SAME_SCREENSHOTS and not is_blank:
                return
        raise TimeoutError("the window does not come to rest")

    def photograph(self, path: Path) -> None:
        self.settle()
        self.run("import", "-window", "root", path)


@contextlib.contextmanager
def open_viewer(command: Sequence[str | Path], folder: Path) -> Iterator[Desktop]:
    """Runs a command that opens the viewer. It works in `folder`, and keeps its state apart."""
    with contextlib.ExitStack() as stack:
        server = stack.enter_context(
            subprocess.Popen(
                ["Xvfb", "-displayfd", "1", "-screen", "0", SCREEN],
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
                text=True,
            )
        )
        stack.callback(server.terminate)
        number = server.stdout.readline().strip() if server.stdout else ""
        state = stack.enter_context(tempfile.TemporaryDirectory())
        own = {"DISPLAY": f":{number}", "LOADBAY_STATE": state, "LOADBAY_CONFIG": state}
        desktop = Desktop({**os.environ, **own})
        desktop.environment.pop("WAYLAND_DISPLAY", None)
        viewer = stack.enter_context(subprocess.Popen(command, cwd=folder, env=desktop.environment))
        stack.callback(viewer.kill)
        desktop.settle()
        desktop.run("xdotool", "search", "--name", "loadbay", "windowfocus")
        yield desktop
