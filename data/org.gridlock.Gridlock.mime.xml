<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-gridlock">
    <comment>Gridlock document</comment>
    <comment xml:lang="de">Gridlock-Dokument</comment>
    <sub-class-of type="application/json"/>
    <icon name="org.gridlock.Gridlock"/>
    <glob pattern="*.gridlock"/>
    <magic priority="60">
      <match type="string" offset="0:64" value="&quot;gridlock-document&quot;"/>
    </magic>
  </mime-type>
  <mime-type type="text/x-pinlayout">
    <comment>Routing clip</comment>
    <comment xml:lang="de">Verdrahtungsausschnitt</comment>
    <sub-class-of type="text/plain"/>
    <icon name="org.gridlock.Gridlock"/>
    <glob pattern="*.pinLayout"/>
    <magic priority="60">
      <match type="string" offset="0:16" value="PinLayout Format"/>
    </magic>
  </mime-type>
</mime-info>
