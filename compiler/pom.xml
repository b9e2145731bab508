<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>jzfirrtl</groupId>
    <artifactId>parent</artifactId>
    <version>1.0.0</version>
  </parent>
  <artifactId>compiler</artifactId>
  <description>The Compiler API and the command line</description>

  <dependencies>
    <dependency>
      <groupId>jzfirrtl</groupId>
      <artifactId>jz-frontend</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>jzfirrtl</groupId>
      <artifactId>builder</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>jzfirrtl</groupId>
      <artifactId>passes</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>jzfirrtl</groupId>
      <artifactId>emit-verilog</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>jzfirrtl</groupId>
      <artifactId>lab</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
  </dependencies>
</project>
