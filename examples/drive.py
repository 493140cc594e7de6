#!/usr/bin/env python3
"""Drives a SCORBOT over its serial port, real or simulated. Needs pyserial.

    scorbot serve --tcp 5000
    python3 drive.py socket://127.0.0.1:5000     # or /dev/ttyUSB0, COM3, or the link of --pty
"""

import re
import sys
import time

import serial


def command(port, line):
    """Types a line, and returns the reply between its echo and the next prompt."""
    port.write(line.encode("ascii") + b"\r")
    port.read_until(b"\n")
    reply = port.read_until(b">").decode("ascii").replace("\0", "")
    if not reply.endswith(">") or ("***" in reply and "WARNING" not in reply):
        sys.exit(f"{line}: {reply.strip() or 'no answer'}")
    return reply[:-1]


def position(port, name="POSITION"):
    """The counts of axes 1 to 5, and X, Y, Z, P and R."""
    return {label: int(value) for label, value in re.findall(r"(\w): ?(-?\d+)", command(port, f"LISTPV {name}"))}


with serial.serial_for_url(sys.argv[1], 9600, xonxoff=True, timeout=10) as port:
    command(port, "DEFP GOAL")
    for line in ["TEACH GOAL", "3000", "1000", "2000", "-900", "0"]:
        command(port, line)
    command(port, "MOVE GOAL")

    # "Done." only means that the move is queued.
    while any(abs(position(port)[axis] - position(port, "GOAL")[axis]) > 10 for axis in "12345"):
        time.sleep(0.1)
    print("Arrived at X {X} Y {Y} Z {Z}".format(**position(port, "GOAL")))
