<?xml version="1.0" encoding="UTF-8"?>
<schemalist>
  <schema id="org.gridlock.Gridlock" path="/org/gridlock/Gridlock/">
    <key name="window-size" type="(ii)">
      <default>(1600, 960)</default>
      <summary>The size of the window, which is cut down to that of the screen</summary>
    </key>
    <key name="window-maximized" type="b">
      <default>false</default>
      <summary>Whether the window is maximised</summary>
    </key>
    <key name="style" type="s">
      <choices>
        <choice value="system"/>
        <choice value="light"/>
        <choice value="dark"/>
      </choices>
      <default>'system'</default>
      <summary>Light or dark</summary>
    </key>
    <key name="view" type="s">
      <choices>
        <choice value="layers"/>
        <choice value="flat"/>
        <choice value="3d"/>
      </choices>
      <default>'layers'</default>
      <summary>How the layers are arranged</summary>
    </key>
    <key name="graph" type="b">
      <default>false</default>
      <summary>Whether the routing graph is drawn</summary>
    </key>
    <key name="labels" type="b">
      <default>true</default>
      <summary>Whether names are written on the picture</summary>
    </key>
    <key name="by-net" type="b">
      <default>false</default>
      <summary>Whether metal takes its colour from its net instead of its layer</summary>
    </key>
    <key name="large-text" type="b">
      <default>false</default>
      <summary>Whether text is enlarged, as for a projector</summary>
    </key>
    <key name="recent-files" type="aay">
      <default>[]</default>
      <summary>The files last opened or saved, newest first</summary>
    </key>
  </schema>
</schemalist>
