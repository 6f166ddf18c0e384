<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/gridlock/Gridlock/architectures">
    <file>1f3t.json</file>
    <file>1f4t.json</file>
    <file>2f4t.json</file>
    <file>2f5t.json</file>
    <file>3f5t.json</file>
    <file>3f6t.json</file>
    <file>asap7.json</file>
    <file>asap7-native.json</file>
  </gresource>
  <gresource prefix="/org/gridlock/Gridlock/decks">
    <file>asap7.drc</file>
    <file>asap7-native.drc</file>
  </gresource>
</gresources>
