<?xml version="1.0" encoding="UTF-8"?>
<!-- What it takes to run: the same in the checkout and in the archive. -->
<component xmlns="http://maven.apache.org/ASSEMBLY-COMPONENT/2.2.0">
  <files>
    <file>
      <source>src/dist/bin/whokeyed</source>
      <outputDirectory>bin</outputDirectory>
      <fileMode>0755</fileMode>
      <filtered>true</filtered>
    </file>
    <file>
      <source>src/dist/compilers.json</source>
      <outputDirectory>lib</outputDirectory>
      <fileMode>0644</fileMode>
    </file>
  </files>
  <dependencySets>
    <!-- Each library stays a jar of its own, as the licence of jssc and VectorGraphics2D (LGPL) asks. -->
    <dependencySet>
      <outputDirectory>lib</outputDirectory>
      <scope>runtime</scope>
      <fileMode>0644</fileMode>
    </dependencySet>
  </dependencySets>
</component>
