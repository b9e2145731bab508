package jzfirrtl.tests.architecture;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import jzfirrtl.ir.internal.Stacks;
import jzfirrtl.jz.internal.syntax.JzLexer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The modules, the libraries that each may use, and what a library must never do. */
class ArchitectureTest {
  private static final String[] COMMAND_LINES = {
    "jzfirrtl.compiler.internal.cli..", "jzfirrtl.compiler.internal.firtool.."
  };

  @Test
  void eachModuleUsesOnlyThoseBelowIt() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .ensureAllClassesAreContainedInArchitecture()
        .layer("firrtl-ir")
        .definedBy("jzfirrtl.ir..", "jzfirrtl.diagnostic..", "jzfirrtl.firrtl..")
        .layer("annotations")
        .definedBy("jzfirrtl.annotation..")
        .layer("jz-frontend")
        .definedBy("jzfirrtl.jz..")
        .layer("builder")
        .definedBy("jzfirrtl.builder..")
        .layer("passes")
        .definedBy("jzfirrtl.pass..")
        .layer("emit-verilog")
        .definedBy("jzfirrtl.verilog..")
        .layer("lab")
        .definedBy("jzfirrtl.lab..")
        .layer("compiler")
        .definedBy("jzfirrtl.compiler..")
        .whereLayer("firrtl-ir")
        .mayNotAccessAnyLayer()
        .whereLayer("annotations")
        .mayOnlyAccessLayers("firrtl-ir")
        .whereLayer("jz-frontend")
        .mayOnlyAccessLayers("firrtl-ir", "annotations")
        .whereLayer("builder")
        .mayOnlyAccessLayers("firrtl-ir", "annotations")
        .whereLayer("passes")
        .mayOnlyAccessLayers("firrtl-ir", "annotations")
        .whereLayer("emit-verilog")
        .mayOnlyAccessLayers("firrtl-ir", "annotations")
        .whereLayer("lab")
        .mayOnlyAccessLayers("firrtl-ir", "annotations", "passes")
        .check(Product.CLASSES);
  }

  @Test
  void theIrKnowsNoSyntax() {
    noClasses()
        .that()
        .resideInAnyPackage("jzfirrtl.ir..", "jzfirrtl.diagnostic..", "jzfirrtl.verilog..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("jzfirrtl.firrtl..")
        .check(Product.CLASSES);
  }

  @ParameterizedTest
  @CsvSource({
    "org.antlr.., jzfirrtl.firrtl.. jzfirrtl.jz..",
    "com.fasterxml.., jzfirrtl.annotation.. jzfirrtl.lab.. jzfirrtl.compiler..",
    "org.jgrapht.., jzfirrtl.pass..",
    "picocli.., jzfirrtl.compiler.internal.cli.."
  })
  void eachLibraryStaysInItsModule(String library, String users) {
    noClasses()
        .that()
        .resideOutsideOfPackages(users.split(" "))
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(Product.CLASSES);
  }

  @Test
  void onlyTheCommandLinesExitOrPrint() {
    noClasses()
        .that()
        .resideOutsideOfPackages(COMMAND_LINES)
        .should()
        .callMethod(System.class, "exit", int.class)
        .orShould()
        .accessField(System.class, "out")
        .orShould()
        .accessField(System.class, "err")
        .check(Product.CLASSES);
  }

  /** ANTLR never assigns to those that it generates, and address space belongs to the process. */
  @Test
  void noStaticFieldChanges() {
    fields()
        .that()
        .areStatic()
        .and()
        .areNotDeclaredIn(JzLexer.class)
        .and()
        .areNotDeclaredIn(Stacks.class)
        .should()
        .beFinal()
        .check(Product.CLASSES);
  }
}
