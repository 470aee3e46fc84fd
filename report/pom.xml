<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.spillover</groupId>
    <artifactId>spillover-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>report</artifactId>
  <description>Drawings, charts and reports</description>

  <dependencies>
    <dependency>
      <groupId>org.spillover</groupId>
      <artifactId>graph-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.spillover</groupId>
      <artifactId>graph-core</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
