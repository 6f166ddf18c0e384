<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/gridlock/Gridlock">
    <file>examples/congestion.pinLayout</file>
    <file>examples/obstacle.pinLayout</file>
    <file>examples/pin-shape.pinLayout</file>
    <file>examples/routable.pinLayout</file>
    <file>lessons/01-routing-graph.lesson</file>
    <file>lessons/02-minimum-area.lesson</file>
    <file>lessons/03-end-of-line.lesson</file>
    <file>lessons/04-via-spacing.lesson</file>
    <file>lessons/05-parallel-run.lesson</file>
    <file>lessons/06-step-height.lesson</file>
    <file>lessons/07-stacked-vias.lesson</file>
    <file>lessons/08-pin-shape-conflict.lesson</file>
    <file>lessons/09-three-three-three.lesson</file>
    <file>lessons/10-obstacle-conflict.lesson</file>
    <file>lessons/11-congestion.lesson</file>
    <file>lessons/12-choosing-a-fix.lesson</file>
  </gresource>
</gresources>
