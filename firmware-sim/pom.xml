<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>whokeyed</groupId>
    <artifactId>whokeyed-parent</artifactId>
    <version>0.2.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>

  <artifactId>whokeyed-firmware-sim</artifactId>
  <description>A simulated world, its sensors and their serial lines.</description>

  <dependencies>
    <dependency>
      <groupId>net.java.dev.jna</groupId>
      <artifactId>jna</artifactId>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <!-- An installed bench compiles the firmware from these. -->
      <resource>
        <directory>src/main/c</directory>
        <targetPath>whokeyed/sim/firmware</targetPath>
      </resource>
    </resources>
  </build>
</project>
