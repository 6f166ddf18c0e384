#!/usr/bin/env python3
"""How long each command runs on after its --timeout, and after Ctrl-C, on the largest inputs.

  timeouts.py PROGRAM [SECONDS[,SECONDS…] [NAME…]]

Needs ../shared. An overrun is the processor time that a run on one thread takes after the limit, so
other load does not count. Prints Markdown, with the worst over the limits. Exits with 1 if an
overrun is above a second.
"""
import os
import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path

DATA = Path(__file__).resolve().parents[3] / "shared" / "data"
SKIPPED = 77
MOST_OVERRUN = 1.0
PATIENCE = 15
ASAP = [DATA / "lefdef/asap7" / name for name in (
    "asap7_tech_1x_201209.lef",
    *(f"asap7sc7p5t_28_{flavour}_1x_220121a.lef" for flavour in ("R", "L", "SL")))]
SKY = [DATA / "lefdef/sky130hd" / name for name in ("sky130hd.tlef", "sky130_fd_sc_hd_merged.lef")]
PLACED = [*ASAP, DATA / "lefdef/asap7/aes_place.def"]
ROUTED = [*SKY, DATA / "routed/hd_big_i0.def.gz"]
NETLIST = [DATA / "cells/asap7/asap7sc7p5t_28_R.cdl", "--cell", "SDFHx1_ASAP7_75t_R"]
WINDOW = [*ROUTED, "--box", "100,100,166,166"]
JAM = [*ASAP, DATA / "routed/a7_jam_m3.def.gz", "--box", "1,1,8,8", "--layers", "M2:M3"]
CLIP = ["big.pinLayout", "--rule", "vr=2", "--rule", "eol=3"]
CLIPS = {"big.pinLayout": ["--columns", "1000", "--rows", "40", "--pins", "8000"]}
RUNS = {
    "check": ["check", *ROUTED],
    "scan-placed": ["scan", *PLACED],
    "scan-routed": ["scan", *ROUTED],
    "repair": ["repair", *ROUTED, "-o", "out.def"],
    "pins": ["pins", *SKY, "--pairs", "--suggest"],
    "solve-routed": ["solve", *WINDOW],
    "solve-placed": ["solve", *PLACED, "--box", "20,20,27,27"],
    "solve-jam": ["solve", *JAM, "--fixes", "--all"],
    "solve-clip": ["solve", *CLIP],
    "optimize": ["solve", *WINDOW, "--optimize"],
    "optimize-clip": ["solve", *CLIP, "--optimize"],
    "fixes": ["solve", "big.pinLayout", "--rule", "vr=3", "--fixes", "--all"],
    "why": ["why", *CLIP, "--about", "pin pin1"],
    "whatif": ["whatif", *CLIP],
    "whatif-window": ["whatif", *WINDOW],
    "evidence": ["evidence", *JAM, "-o", "out.cnf"],
    "session": ["session", *WINDOW],
    "convert": ["convert", *WINDOW, "-o", "out.def"],
    "render": ["render", *WINDOW, "-o", "out.png"],
    "render-report": ["render", *JAM, "-o", "out.html"],
    "render-design": ["render", *ROUTED, "--shapes", "-o", "out.png"],
    "sweep": ["sweep", *CLIP, "--vary", "mar=2"],
    "cell": ["cell", *NETLIST],
    "cell-z3": ["cell", *NETLIST, "--solver", "z3"],
    "scaling": ["scaling", *NETLIST, "--arch", "3f6t", "--gear", "1:1"],
}


def processor_time(pid: int) -> float:
    fields = Path(f"/proc/{pid}/stat").read_text().rsplit(")", 1)[1].split()
    return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


def overrun(command: list, seconds: float, interrupt: bool, folder: str) -> tuple[float, int]:
    limit = ["--timeout", "0" if interrupt else str(seconds)]
    with subprocess.Popen([*command, "--jobs", "1", *limit], cwd=folder, stdin=subprocess.DEVNULL,
                          stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL,
                          preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
                          env={**os.environ, "XDG_CACHE_HOME": tempfile.mkdtemp(dir=folder)}) as run:
        time.sleep(seconds)
        at_limit = processor_time(run.pid)
        if interrupt:
            os.kill(run.pid, signal.SIGINT)
        while os.waitid(os.P_PID, run.pid, os.WEXITED | os.WNOHANG | os.WNOWAIT) is None:
            if processor_time(run.pid) - at_limit > PATIENCE:
                os.kill(run.pid, signal.SIGKILL)
            time.sleep(0.02)
        return processor_time(run.pid) - at_limit, run.wait()


def main() -> int:
    if not DATA.is_dir():
        print(f"skipped: there is no {DATA}")
        return SKIPPED
    program = Path(sys.argv[1]).resolve()
    limits = [float(text) for text in (sys.argv[2] if len(sys.argv) > 2 else "1,4").split(",")]
    failed = False
    print("| Run | After the time-out, s | Status | After Ctrl-C, s |\n|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        for name, options in CLIPS.items():
            subprocess.run([program, "generate", *options, "-o", name], cwd=folder, check=True)
        for name in sys.argv[3:] or RUNS:
            command = [program, *RUNS[name]]
            late, status = max(overrun(command, seconds, False, folder) for seconds in limits)
            stopped, _ = overrun(command, limits[-1], True, folder)
            failed |= max(late, stopped) > MOST_OVERRUN or status not in (0, 1, 3)
            print(f"| {name} | {late:.2f} | {status} | {stopped:.2f} |", flush=True)
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
