<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>jzfirrtl</groupId>
    <artifactId>parent</artifactId>
    <version>1.0.0</version>
  </parent>
  <artifactId>emit-verilog</artifactId>
  <description>Low form to Verilog, and the ABI's files</description>

  <dependencies>
    <dependency>
      <groupId>jzfirrtl</groupId>
      <artifactId>firrtl-ir</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>jzfirrtl</groupId>
      <artifactId>annotations</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
