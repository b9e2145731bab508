<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>jzfirrtl</groupId>
    <artifactId>parent</artifactId>
    <version>1.0.0</version>
  </parent>
  <artifactId>lab</artifactId>
  <description>The interpreter, equivalence checking, the reducer and reports</description>

  <dependencies>
    <dependency>
      <groupId>jzfirrtl</groupId>
      <artifactId>passes</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
