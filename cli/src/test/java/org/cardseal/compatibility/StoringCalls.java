package org.cardseal.compatibility;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.cardseal.platform.json.Json;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;

/**
 * What the product stores, and under which keys, as the compiler reads it from the sources. Nothing
 * here depends on the name or package of a class that stores.
 */
final class StoringCalls extends TreePathScanner<Void, Void> {
  private static final Pattern MAY_STORE = Pattern.compile("\\b(Item|Key|Json\\.text)\\b");

  private final Set<Class<?>> types = new TreeSet<>(Comparator.comparing(Class::getName));
  private final Set<String> keys = new TreeSet<>();
  private final JavacTask task;
  private final Trees trees;

  private StoringCalls(JavacTask task) {
    this.task = task;
    trees = Trees.instance(task);
  }

  static StoringCalls inProduct() {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    DiagnosticCollector<JavaFileObject> problems = new DiagnosticCollector<>();
    try (StandardJavaFileManager files = compiler.getStandardFileManager(null, null, UTF_8)) {
      List<String> options = List.of("-proc:none", "-cp", System.getProperty("java.class.path"));
      JavacTask task =
          (JavacTask)
              compiler.getTask(
                  null,
                  files,
                  problems,
                  options,
                  null,
                  files.getJavaFileObjectsFromPaths(sources()));
      Iterable<? extends CompilationUnitTree> units = task.parse();
      task.analyze();
      assertThat(problems.getDiagnostics())
          .noneMatch(problem -> problem.getKind() == Diagnostic.Kind.ERROR);
      StoringCalls calls = new StoringCalls(task);
      units.forEach(unit -> calls.scan(unit, null));
      return calls;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Each type that is made into an item, and each of Cardseal's own that becomes a JSON file. */
  Set<Class<?>> types() {
    return types;
  }

  /** Each key as "partition sort", with a star for whatever is not constant. */
  Set<String> keys() {
    return keys;
  }

  @Override
  public Void visitMethodInvocation(MethodInvocationTree call, Void unused) {
    List<? extends ExpressionTree> arguments = call.getArguments();
    if (calls(Item.class, "of") && !isInside(Item.class)) {
      Class<?> type = typeOf(arguments.get(1));
      assertThat(type.isRecord())
          .as("%s must hand Item.of a record, so that its members can be pinned", file())
          .isTrue();
      types.add(type);
    } else if (calls(Json.class, "text") && typeOf(arguments.get(0)).isRecord()) {
      types.add(typeOf(arguments.get(0)));
    } else if (calls(Key.class, "sharded")) {
      keys.add(
          "%s#(%s shards) %s"
              .formatted(text(arguments.get(0)), text(arguments.get(1)), text(arguments.get(3))));
    }
    return super.visitMethodInvocation(call, null);
  }

  @Override
  public Void visitNewClass(NewClassTree call, Void unused) {
    if (calls(Key.class, "<init>")) {
      String key = text(call.getArguments().get(0)) + " " + text(call.getArguments().get(1));
      // An adapter builds any key that it reads.
      if (!key.equals("* *")) {
        keys.add(key);
      }
    }
    return super.visitNewClass(call, null);
  }

  private boolean calls(Class<?> owner, String method) {
    Element called = trees.getElement(getCurrentPath());
    return called.getSimpleName().contentEquals(method)
        && called.getEnclosingElement().toString().equals(owner.getName());
  }

  private boolean isInside(Class<?> type) {
    return file().equals(type.getSimpleName() + ".java");
  }

  private String file() {
    return Path.of(getCurrentPath().getCompilationUnit().getSourceFile().toUri())
        .getFileName()
        .toString();
  }

  private TreePath path(Tree tree) {
    return new TreePath(getCurrentPath(), tree);
  }

  private Class<?> typeOf(ExpressionTree value) {
    if (!(task.getTypes().asElement(trees.getTypeMirror(path(value)))
        instanceof TypeElement type)) {
      return Object.class;
    }
    try {
      String name = task.getElements().getBinaryName(type).toString();
      return Class.forName(name, false, getClass().getClassLoader());
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException(e);
    }
  }

  private String text(ExpressionTree value) {
    if (value instanceof LiteralTree literal) {
      return literal.getValue().toString();
    } else if (value instanceof BinaryTree sum && sum.getKind() == Tree.Kind.PLUS) {
      return text(sum.getLeftOperand()) + text(sum.getRightOperand());
    } else if (trees.getElement(path(value)) instanceof VariableElement variable) {
      if (variable.getConstantValue() != null) {
        return variable.getConstantValue().toString();
      } else if (trees.getTree(variable) instanceof VariableTree declared
          && declared.getInitializer() != null) {
        return text(declared.getInitializer());
      }
    }
    return "*";
  }

  private static List<Path> sources() throws IOException {
    List<Path> sources = new ArrayList<>();
    try (Stream<Path> modules = Files.list(Path.of(".."))) {
      for (Path root :
          modules.map(module -> module.resolve("src/main/java")).filter(Files::exists).toList()) {
        try (Stream<Path> files = Files.walk(root)) {
          for (Path file : files.filter(found -> found.toString().endsWith(".java")).toList()) {
            if (MAY_STORE.matcher(Files.readString(file)).find()) {
              sources.add(file);
            }
          }
        }
      }
    }
    return sources;
  }
}
