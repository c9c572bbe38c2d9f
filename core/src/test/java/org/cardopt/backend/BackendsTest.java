package org.cardopt.backend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.cardopt.Models;
import org.cardopt.ScriptedBackend;
import org.cardopt.model.Feature;
import org.cardopt.model.Model;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BackendsTest {
  public static class Sound implements Backend {
    @Override
    public String name() {
      return getClass().getSimpleName().toLowerCase(Locale.ROOT);
    }

    @Override
    public Availability availability() {
      return Availability.available("sound 1");
    }

    @Override
    public Set<Feature> features() {
      return Set.of(Feature.LINEAR_CONSTRAINTS);
    }

    @Override
    public EngineReport run(Model model, SolveOptions options) {
      throw new AssertionError("no work may start");
    }
  }

  public static final class Nameless extends Sound {
    @Override
    public String name() {
      throw new IllegalStateException("no name today");
    }
  }

  public static final class Unlinked extends Sound {
    @Override
    public Availability availability() {
      throw new UnsatisfiedLinkError("no libengine");
    }
  }

  public static final class Vague extends Sound {
    @Override
    public Set<Feature> features() {
      throw new UnsupportedOperationException();
    }
  }

  private final ClassLoader original = Thread.currentThread().getContextClassLoader();
  private URLClassLoader loader;

  @BeforeEach
  void installProviders(@TempDir Path folder) throws IOException {
    Path services = Files.createDirectories(folder.resolve("META-INF/services"));
    Files.write(
        services.resolve(Backend.class.getName()),
        List.of(
            Nameless.class.getName(),
            "no.such.Provider",
            Unlinked.class.getName(),
            Vague.class.getName(),
            Sound.class.getName()));
    loader = new URLClassLoader(new URL[] {folder.toUri().toURL()}, original);
    Thread.currentThread().setContextClassLoader(loader);
  }

  @AfterEach
  void removeProviders() throws IOException {
    Thread.currentThread().setContextClassLoader(original);
    loader.close();
  }

  @Test
  void brokenProvidersAreListedAndHideNothing() {
    assertThat(Backends.all())
        .extracting(backend -> backend.name() + " " + backend.availability().isAvailable())
        .containsExactly(
            "broken-1 false", "broken-2 false", "sound true", "unlinked false", "vague false");
    assertThat(Backends.named("SOUND")).isExactlyInstanceOf(Sound.class);
    assertThat(Backends.named("unlinked").availability().description()).contains("no libengine");
  }

  @Test
  void refusesBeforeAnyWork() {
    assertThatThrownBy(() -> Backends.named("snopt"))
        .isInstanceOf(BackendUnavailableException.class)
        .hasMessageContaining("sound");
    assertThatThrownBy(() -> Backends.require(new Unlinked(), Set.of()))
        .isInstanceOf(BackendUnavailableException.class)
        .hasMessageContaining("no libengine");
    Backend bare = new ScriptedBackend(Set.of(), new Sound()::run);
    Model model = Models.box(2, 0, 1).add(Models.total(2).atMost(1)).build();
    assertThatThrownBy(() -> Backends.solve(model, bare, SolveOptions.defaults()))
        .isInstanceOf(UnsupportedProblemException.class)
        .hasMessageContaining("linear constraints; backends that do: sound");
  }
}
