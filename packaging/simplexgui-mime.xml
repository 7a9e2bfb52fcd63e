<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-simplexgui">
    <comment>Simplex GUI document</comment>
    <sub-class-of type="application/json"/>
    <icon name="simplexgui"/>
    <glob pattern="*.simplex"/>
  </mime-type>
</mime-info>
