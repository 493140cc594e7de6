#!/usr/bin/env bash
# Measures the real window: xvfb-run -a -s '-noreset -screen 0 1366x768x24' benches/window.sh PATH-TO-SCORBOT
set -euo pipefail
scorbot=$1
export HOME=$(mktemp -d) SCORBOT_FRAME_LOG=1
export XDG_RUNTIME_DIR=$HOME XDG_CONFIG_HOME=$HOME/config XDG_DATA_HOME=$HOME/data
trap 'kill $(jobs -p) 2>/dev/null || true; rm -rf "$HOME"' EXIT

open() {
  "$scorbot" open "$HOME/$1" 2>"$HOME/frames" &
  timeout 60 xdotool search --sync --name "$1.* - scorbot-sim" windowfocus --sync %1 sleep 4
}
cpu_ticks() { awk '{ print $14 + $15 }' "/proc/$!/stat"; }
mark() { wc -l <"$HOME/frames"; }
frames_since() { tail -n "+$(($1 + 2))" "$HOME/frames" | grep '^frame'; }

"$scorbot" new "$HOME/pallet" --from pallet 2>/dev/null
open pallet
before=$(cpu_ticks)
sleep 10
awk -v ticks=$(($(cpu_ticks) - before)) -v hz="$(getconf CLK_TCK)" 'BEGIN { printf "idle: %.1f%% of a core\n", 10 * ticks / hz }'

xdotool key F5 sleep 1
start=$(mark)
sleep 15
frames_since "$start" | awk 'NR == 1 { wall = $2; simulated = $3 }
  END { printf "moving: %.1f frames/s; simulated time is %.3f of the clock\n", 1000 * (NR - 1) / ($2 - wall), ($3 - simulated) / ($2 - wall) }'
kill $!

mkdir "$HOME/long"
{ echo "GLOBAL A B"; for line in $(seq 2999); do echo "SET A = B + $line"; done; } >"$HOME/long/main.acl"
open long
xdotool mousemove 300 300 click 1 sleep 1 key Return sleep 1
start=$(mark)
xdotool type --delay 60 'PRINT "The quick brown fox jumps over the lazy dog" A B A B A B A B A B A B'
frames_since "$start" | awk 'NR > 1 { gap = $2 - last; sum += gap; if (gap > worst) worst = gap } { last = $2 }
  END { printf "typing in 3,000 lines: a frame every %.0f ms, at worst %d ms\n", sum / (NR - 1), worst }'
