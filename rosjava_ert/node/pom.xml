<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>rosjava.ert</groupId>
    <artifactId>ert-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>ert-node</artifactId>
  <description>The move_group node.</description>

  <dependencies>
    <dependency>
      <groupId>rosjava.ert</groupId>
      <artifactId>ert-planning</artifactId>
    </dependency>
    <dependency>
      <groupId>rosjava.ert</groupId>
      <artifactId>ert-messages</artifactId>
    </dependency>
    <dependency>
      <groupId>rosjava.ert</groupId>
      <artifactId>ert-ros</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>rosjava.ert</groupId>
      <artifactId>ert-simulation</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
